//! Writes the form as an ordinary scenario.

use super::{Field, Flaw, Form, Noise, Profile, require};
use crate::number::Number;

/// ` step cell`, where it is needed.
fn by(cell: &Number) -> &'static str {
    if *cell == Number::ONE { "" } else { " step cell" }
}

fn arms(entries: &[(Number, Number)]) -> String {
    let arms: Vec<String> =
        entries.iter().map(|(key, weight)| format!("{}: {weight},", key.plain())).collect();
    let lines: Vec<String> = arms.chunks(8).map(|line| line.join(" ")).collect();
    format!("{{ {} _: 0 }}", lines.join("\n  "))
}

fn stretch((first, last): &(Number, Number), cell: &Number) -> String {
    if first == last {
        format!("{{{}}}", first.plain())
    } else {
        format!("{}..{}{}", first.plain(), last.plain(), by(cell))
    }
}

/// The condition that the position lies in one of the stretches.
fn within(stretches: &[(Number, Number)], cell: &Number) -> String {
    stretches
        .iter()
        .map(|one| format!("position in {}", stretch(one, cell)))
        .collect::<Vec<_>>()
        .join(" or ")
}

/// The stretches as one set.
fn set(stretches: &[(Number, Number)], cell: &Number, field: Field) -> Result<String, Flaw> {
    if let [one] = stretches {
        return Ok(stretch(one, cell));
    }
    let members = crate::run::Sheet::members(stretches, cell).map_err(|error| (field, error))?;
    require(
        members.len() <= 5000,
        field,
        "Several stretches may hold 5000 cells between them. Use one stretch, or fewer cells.",
    )?;
    Ok(format!("{{{}}}", members.iter().map(Number::plain).collect::<Vec<_>>().join(", ")))
}

impl Form {
    pub fn source(&self) -> Result<String, Flaw> {
        let [first, last, cell] = self.extent()?;
        let (b, c, by) =
            (self.bound(Profile::Move)?.plain(), self.bound(Profile::Sensor)?.plain(), by(&cell));
        let (known, doors, slippery) = (
            self.stretches(Field::Known)?,
            self.stretches(Field::Doors)?,
            self.stretches(Field::Slippery)?,
        );
        require(!known.is_empty(), Field::Known, "At least one cell must be possible.")?;
        let ends = self.get(Field::Ends);

        let mut text = format!(
            "title \"My corridor\"\n\nconst first = {}\nconst last = {}\nconst cell = {}\n\
             const b = {b}   # largest error of a move\nconst c = {c}   # largest error of a reading\n\n\
             fluent position starts in {}\n",
            first.plain(),
            last.plain(),
            cell.plain(),
            set(&known, &cell, Field::Known)?,
        );
        let prior = self.prior()?;
        if !prior.is_empty() {
            text += &format!("prior match position {}\n", arms(&prior));
        }
        text += match ends {
            "walls" => {
                "\n# A wall stops the robot once, after the noise.\ndef place(p) = min(last, max(first, p))\n"
            }
            "ring" => {
                "\nconst length = last - first + cell\ndef place(p) = first + (p - first) mod length\n\
                       def around(d) = (d + length/2) mod length - length/2   # the short way round\n"
            }
            _ => "",
        };
        let lands = |by: &str| {
            if matches!(ends, "walls" | "ring") {
                format!("place(position + {by})")
            } else {
                format!("position + {by}")
            }
        };

        text += "\n# An error above 0 is an overshoot, whichever way the robot goes.\ndef overshoot(x, y) = if x < 0 then x - y else y - x\n";
        text += &self.noise_def("move_noise", Profile::Move, &cell)?;
        let mut likelihood = "move_noise(overshoot(x, y))".to_owned();
        if !slippery.is_empty() {
            text += &self.noise_def("slip_noise", Profile::Slip, &cell)?;
            text += &format!("def slippery = {}\n", within(&slippery, &cell));
            likelihood = format!("if slippery then slip_noise(overshoot(x, y)) else {likelihood}");
        }
        text += &self.noise_def("sensor_noise", Profile::Sensor, &cell)?;

        let (readings, poss, error) = match ends {
            "ring" => {
                (format!("first..last{by}"), "  poss abs(around(x - y)) <= c\n", "around(x - y)")
            }
            _ => (format!("position-c..position+c{by}"), "", "x - y"),
        };
        text += &format!(
            "\naction exact_advance(x) {{\n  effect position := {}\n}}\n\n\
             action advance(x, y in x-b..x+b{by}) {{\n  effect position := {}\n  likelihood {likelihood}\n  oi advance(x, _)\n}}\n\n\
             action sense_position(x in {readings}, y in {{position}}) {{\n{poss}  likelihood sensor_noise({error})\n  oi sense_position(x, _)\n}}\n",
            lands("x"),
            lands("y"),
        );
        let mut view = format!("cells first..last{by}");
        if !doors.is_empty() {
            let accuracy = self.number(Field::DoorAccuracy)?;
            require(
                !accuracy.is_negative() && accuracy <= Number::ONE,
                Field::DoorAccuracy,
                "A chance lies between 0 and 1.",
            )?;
            text += &format!(
                "\nconst doors = {}\n\naction sense_door(door in bool) {{\n  likelihood if door = (position in doors) then {accuracy} else {}\n}}\n",
                set(&doors, &cell, Field::Doors)?,
                &Number::ONE - &accuracy,
            );
            view += "  doors doors";
        }
        if !slippery.is_empty() {
            view += &format!("  slippery {}", set(&slippery, &cell, Field::Slippery)?);
        }
        if matches!(ends, "walls" | "ring") {
            view += &format!("  {ends}");
        }
        Ok(text
            + &format!(
                "\nproc noisy_advance(x) = pi y: advance(x, y)\nproc noisy_sense_position(x) = pi y: sense_position(x, y)\n\nview {{ {view} }}\n"
            ))
    }

    /// A profile whose weights sum to 1, so that moves on different floors have even totals.
    fn noise_def(&self, name: &str, profile: Profile, cell: &Number) -> Result<String, Flaw> {
        let bound = if profile == Profile::Sensor { "c" } else { "b" };
        let body = match self.noise(profile)? {
            Noise::Uniform => format!("cell / (2*{bound} + cell)"),
            Noise::Table(table) => {
                let total = table.iter().fold(Number::ZERO, |total, entry| &total + &entry.1);
                require(
                    total.bits() < 400,
                    Field::Table(profile),
                    "These fractions are too long. Use decimals.",
                )?;
                format!(
                    "match error {}",
                    arms(
                        &table
                            .iter()
                            .map(|(error, weight)| (error.clone(), weight / &total))
                            .collect::<Vec<_>>()
                    )
                )
            }
            Noise::Gaussian { sigma, bias } => {
                let bias = if bias.is_zero() {
                    String::new()
                } else {
                    format!(
                        " {} {}",
                        if bias.is_negative() { '+' } else { '-' },
                        bias.abs().plain()
                    )
                };
                let bell = format!("normal(error{bias}, {}, cell)", sigma.plain());
                return Ok(format!(
                    "const {name}_total = sum error in -{bound}..{bound}{}: {bell}\ndef {name}(error) = {bell} / {name}_total\n",
                    by(cell)
                ));
            }
        };
        Ok(format!("def {name}(error) = {body}\n"))
    }
}
