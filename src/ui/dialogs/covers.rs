//! The small pictures on the cards of the core lessons. They are decoration, and show no result.

use yew::prelude::*;

/// A picture as three SVG paths.
struct Cover {
    lesson: &'static str,
    /// Filled in the colour of Bel.
    belief: &'static str,
    /// Filled in the colour of K.
    knowledge: &'static str,
    lines: &'static str,
}

const COVERS: &[Cover] = &[
    Cover {
        lesson: "corridor",
        belief: "M6 50h16v6H6zM26 36h16v20H26zM46 6h16v50H46zM66 30h16v26H66zM86 48h16v8H86z",
        knowledge: "M6 60h16v7H6zM26 60h16v7H26zM46 60h16v7H46zM66 60h16v7H66zM86 60h16v7H86z",
        lines: "",
    },
    Cover {
        lesson: "dock",
        belief: "M6 34h16v22H6zM26 34h16v22H26zM46 34h16v22H46zM66 34h16v22H66zM86 34h16v22H86z",
        knowledge: "M6 60h16v7H6zM26 60h16v7H26zM46 60h16v7H46zM66 60h16v7H66zM86 60h16v7H86zM55 4l20 7-20 7z",
        lines: "M54 4v26",
    },
    Cover {
        lesson: "history",
        belief: "",
        knowledge: "M14 4h12v12H14zM44 4h12v12H44zM74 4h12v12H74zM44 30h12v12H44zM74 30h12v12H74zM14 55h12v12H14z",
        lines: "M26 16l18 14M56 16l18 14M44 41 26 56M74 40 26 61",
    },
    Cover {
        lesson: "noise",
        belief: "M14 55h12v12H14zM48 55h12v12H48zM82 55h12v12H82z",
        knowledge: "M48 4h12v12H48z",
        lines: "M51 17 22 54M54 17v37M57 17l29 37",
    },
    Cover {
        lesson: "sensing",
        belief: "M36 55h12v12H36zM62 55h12v12H62zM88 55h12v12H88z",
        knowledge: "M10 4h12v12H10zM36 4h12v12H36zM62 4h12v12H62zM88 4h12v12H88z",
        lines: "M16 17v17M10 39l12 12m0-12L10 51M42 17v37M68 17v37M94 17v37",
    },
    Cover {
        lesson: "drop",
        belief: "M18 8h20l-4 12c18 10 14 30 4 36H18C8 50 4 30 22 20zM62 56l8-20 8 20zM82 56l12-14 8 14zM80 36l4-14 10 8z",
        knowledge: "M6 60h44v7H6zM58 60h44v7H58z",
        lines: "",
    },
    Cover {
        lesson: "frame",
        belief: "M33 7h18v16H33zM57 28h18v16H57z",
        knowledge: "M9 7h18v16H9zM9 28h18v16H9zM9 49h18v16H9z",
        lines: "M6 4h96v64H6zM6 25h96M6 46h96M30 4v64M54 4v64M78 4v64",
    },
    Cover {
        lesson: "recap",
        belief: "M26 44h16v12H26zM46 32h16v24H46zM66 40h16v16H66z",
        knowledge: "M6 60h16v7H6zM26 60h16v7H26zM46 60h16v7H46zM66 60h16v7H66zM86 60h16v7H86zM49 2h10v10H49z",
        lines: "M50 13 34 39M54 13v15M58 13l16 22",
    },
];

/// Renders the picture for the lesson with this name, or nothing if it has none.
pub fn cover(lesson: &str) -> Html {
    html! {
        if let Some(cover) = COVERS.iter().find(|cover| cover.lesson == lesson) {
            <svg viewBox="0 0 108 70" aria-hidden="true">
                <path class="lines" d={cover.lines} />
                <path class="belief" d={cover.belief} />
                <path class="knowledge" d={cover.knowledge} />
            </svg>
        }
    }
}
