//! A door of the scenery, as a `view` block describes it.

use super::icon::FactIcon;
use super::tree::Expr;
use super::value::Value;

/// A door that hides one of two things.
#[derive(Debug)]
pub struct DoorHint {
    pub name: String,
    /// The claim that `icon` is behind the door. It reads only the present values of fluents.
    pub claim: Expr,
    pub icon: FactIcon,
    /// What is behind the door if the claim is false. With none, nothing is.
    pub other_icon: Option<FactIcon>,
    pub openers: Vec<DoorOpener>,
}

/// An action that opens a door.
#[derive(Debug)]
pub struct DoorOpener {
    pub action: usize,
    /// The action's arguments. An open one stands for any value.
    pub args: Vec<Value>,
}
