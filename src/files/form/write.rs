//! Writes the form as an ordinary scenario.

use super::fields::{Field, FieldError, Form, Profile};
use super::read::{CorridorBoundaryKind, CorridorExtent, NoiseDistribution, require};
use crate::number::Number;
use crate::syntax::members;
use indoc::{formatdoc, indoc};
use itertools::Itertools;

/// Several stretches are written out as one set, of at most this many cells.
const MAX_LISTED_CELLS: usize = 5000;

type CellRanges = [(Number, Number)];

impl Form {
    /// The scenario that the form describes, or the first field at fault.
    pub fn source(&self) -> Result<String, (Field, String)> {
        let corridor = self.corridor()?;
        let step_clause = if corridor.cell == Number::ONE { "" } else { " step cell" };
        ScenarioSourceWriter { form: self, corridor, step_clause }.scenario()
    }
}

struct ScenarioSourceWriter<'a> {
    form: &'a Form,
    corridor: CorridorExtent,
    /// What follows each range: ` step cell`, or nothing if cells are of size 1.
    step_clause: &'static str,
}

/// Writes the braces and arms of a `match` that gives each key its weight, and anything else 0.
fn match_arms(entries: impl IntoIterator<Item = (Number, Number)>) -> String {
    let arms = entries.into_iter().map(|(key, weight)| format!("{}: {weight},", key.plain()));
    format!("{{ {} _: 0 }}", arms.chunks(8).into_iter().map(|mut line| line.join(" ")).join("\n  "))
}

impl ScenarioSourceWriter<'_> {
    fn scenario(&self) -> Result<String, FieldError> {
        let form = self.form;
        let b = form.bound(Profile::Move)?.plain();
        let c = form.bound(Profile::Sensor)?.plain();
        let known = form.stretches(Field::Known)?;
        let doors = form.stretches(Field::Doors)?;
        let slippery = form.stretches(Field::Slippery)?;
        require(!known.is_empty(), Field::Known, "At least one cell must be possible.")?;

        let CorridorExtent { first, last, cell } = &self.corridor;
        let [first, last, cell] = [first, last, cell].map(Number::plain);
        let known = self.set(&known, Field::Known)?;
        let mut text = formatdoc! {r#"
            title "My corridor"

            const first = {first}
            const last = {last}
            const cell = {cell}
            const b = {b}   # largest error of a move
            const c = {c}   # largest error of a reading

            fluent position starts in {known}
        "#};

        let prior = form.prior()?;
        if !prior.is_empty() {
            text += &format!("prior match position {}\n", match_arms(prior));
        }
        text += self.ends();
        text += &self.noises(&slippery)?;
        text += &self.actions(!slippery.is_empty());
        if !doors.is_empty() {
            text += &self.door_sensor(&doors)?;
        }

        let view = self.view(!doors.is_empty(), &slippery)?;
        Ok(text
            + &formatdoc! {"

            proc noisy_advance(x) = pi y: advance(x, y)
            proc noisy_sense_position(x) = pi y: sense_position(x, y)

            view {{ {view} }}
        "})
    }

    fn stretch(&self, (first, last): &(Number, Number)) -> String {
        if first == last {
            format!("{{{}}}", first.plain())
        } else {
            format!("{}..{}{}", first.plain(), last.plain(), self.step_clause)
        }
    }

    /// Writes stretches as one set. An error blames `field`.
    fn set(&self, stretches: &CellRanges, field: Field) -> Result<String, FieldError> {
        if let [one] = stretches {
            return Ok(self.stretch(one));
        }

        let cells = members(stretches, &self.corridor.cell).map_err(|error| (field, error))?;
        let too_many = format!(
            "Several stretches may hold {MAX_LISTED_CELLS} cells between them. Use one stretch, or \
             fewer cells."
        );
        require(cells.len() <= MAX_LISTED_CELLS, field, &too_many)?;
        Ok(format!("{{{}}}", cells.iter().map(Number::plain).join(", ")))
    }

    /// Writes the definitions that keep the robot within walls or on a ring.
    fn ends(&self) -> &'static str {
        match self.form.ends() {
            CorridorBoundaryKind::Open => "",
            CorridorBoundaryKind::Walls => indoc! {"

                # A wall stops the robot once, after the noise.
                def place(p) = min(last, max(first, p))
            "},
            CorridorBoundaryKind::Ring => indoc! {"

                const length = last - first + cell
                def place(p) = first + (p - first) mod length
                def around(d) = (d + length/2) mod length - length/2   # the short way round
            "},
        }
    }

    /// Writes the definitions of all the noise profiles in use.
    fn noises(&self, slippery: &CellRanges) -> Result<String, FieldError> {
        let mut text = String::from(indoc! {"

            # An error above 0 is an overshoot, whichever way the robot goes.
            def overshoot(x, y) = if x < 0 then x - y else y - x
        "});
        text += &self.noise("move_noise", Profile::Move)?;
        if !slippery.is_empty() {
            text += &self.noise("slip_noise", Profile::Slip)?;
            let mut cases = slippery.iter().map(|one| format!("position in {}", self.stretch(one)));
            text += &format!("def slippery = {}\n", cases.join(" or "));
        }
        Ok(text + &self.noise("sensor_noise", Profile::Sensor)?)
    }

    /// Writes one profile as `def name(error)`. Its weights sum to 1, so that a move has the same
    /// total likelihood on slippery cells as on others.
    fn noise(&self, name: &str, profile: Profile) -> Result<String, FieldError> {
        let bound = if profile == Profile::Sensor { "c" } else { "b" };
        let step_clause = self.step_clause;
        Ok(match self.form.noise(profile)? {
            NoiseDistribution::Uniform => {
                format!("def {name}(error) = cell / (2*{bound} + cell)\n")
            }
            NoiseDistribution::Table(table) => {
                let total: Number = table.iter().map(|(_, weight)| weight).sum();
                let too_long = "These fractions are too long. Use decimals.";
                require(total.bits() < 400, Field::Table(profile), too_long)?;
                let shares = table.into_iter().map(|(error, weight)| (error, &weight / &total));
                format!("def {name}(error) = match error {}\n", match_arms(shares))
            }
            NoiseDistribution::Gaussian { sigma, bias } => {
                let offset = match bias.cmp(&Number::ZERO) {
                    std::cmp::Ordering::Less => format!("error + {}", bias.abs().plain()),
                    std::cmp::Ordering::Equal => "error".into(),
                    std::cmp::Ordering::Greater => format!("error - {}", bias.plain()),
                };
                let density = format!("normal({offset}, {}, cell)", sigma.plain());
                formatdoc! {"
                    const {name}_total = sum error in -{bound}..{bound}{step_clause}: {density}
                    def {name}(error) = {density} / {name}_total
                "}
            }
        })
    }

    fn actions(&self, may_slip: bool) -> String {
        let ends = self.form.ends();
        let step_clause = self.step_clause;
        let [exactly, noisily] = ["x", "y"].map(|distance| match ends {
            CorridorBoundaryKind::Open => format!("position + {distance}"),
            CorridorBoundaryKind::Walls | CorridorBoundaryKind::Ring => {
                format!("place(position + {distance})")
            }
        });
        let slipping =
            if may_slip { "if slippery then slip_noise(overshoot(x, y)) else " } else { "" };
        let (readings, poss, error) = match ends {
            CorridorBoundaryKind::Ring => {
                ("first..last", "poss abs(around(x - y)) <= c\n  ", "around(x - y)")
            }
            CorridorBoundaryKind::Open | CorridorBoundaryKind::Walls => {
                ("position-c..position+c", "", "x - y")
            }
        };
        formatdoc! {"

            action exact_advance(x) {{
              effect position := {exactly}
            }}

            action advance(x, y in x-b..x+b{step_clause}) {{
              effect position := {noisily}
              likelihood {slipping}move_noise(overshoot(x, y))
              oi advance(x, _)
            }}

            action sense_position(x in {readings}{step_clause}, y in {{position}}) {{
              {poss}likelihood sensor_noise({error})
              oi sense_position(x, _)
            }}
        "}
    }

    fn door_sensor(&self, doors: &CellRanges) -> Result<String, FieldError> {
        let right = self.form.number(Field::DoorAccuracy)?;
        let is_chance = (Number::ZERO..=Number::ONE).contains(&right);
        require(is_chance, Field::DoorAccuracy, "A chance lies between 0 and 1.")?;

        let doors = self.set(doors, Field::Doors)?;
        let wrong = &Number::ONE - &right;
        Ok(formatdoc! {"

            const doors = {doors}

            action sense_door(door in bool) {{
              likelihood if door = (position in doors) then {right} else {wrong}
            }}
        "})
    }

    /// Writes the contents of the `view` block.
    fn view(&self, has_doors: bool, slippery: &CellRanges) -> Result<String, FieldError> {
        let mut hints = vec![format!("cells first..last{}", self.step_clause)];
        if has_doors {
            hints.push("doors doors".into());
        }
        if !slippery.is_empty() {
            hints.push(format!("slippery {}", self.set(slippery, Field::Slippery)?));
        }
        match self.form.ends() {
            CorridorBoundaryKind::Open => {}
            CorridorBoundaryKind::Walls => hints.push("walls".into()),
            CorridorBoundaryKind::Ring => hints.push("ring".into()),
        }
        Ok(hints.join("  "))
    }
}
