//! A spacecraft's burns and the hardware that they use.

use nalgebra::Vector3;

use super::engine::{Engine, Tank};
use crate::error::{Checked, problem, refuse};
use crate::geometry::{Axes, Direction, Point, System};
use crate::resource::{Id, Resource};
use crate::sandbox::Sandbox;
use crate::value::Value;

const MAX_ITERATIONS: usize = 200;

/// The fields that are numbered from 1, as `Element1` to `Element3` are.
fn numbered<const N: usize>(resource: &Resource, stem: &str) -> [f64; N] {
    std::array::from_fn(|index| resource.number(&format!("{stem}{}", index + 1)))
}

impl Sandbox {
    pub fn hardware(&self, craft: Id, item: Id) -> Checked<&Resource> {
        let (owner, name) = (&self.resources[craft].name, &self.resources[item].name);
        let found = self.crafts[&craft].hardware.get(&item);
        found.ok_or_else(|| problem!("{owner} has no {name}; add it to its Tanks or Thrusters"))
    }

    pub fn hardware_mut(&mut self, craft: Id, item: Id) -> Checked<&mut Resource> {
        let found = self.hardware(craft, item)?.clone();
        Ok(self.craft_mut(craft).hardware.entry(item).or_insert(found))
    }

    /// The axes of an impulsive burn or of a thruster.
    pub fn burn_axes(&self, craft: Id, burn: &Resource) -> Checked<Axes> {
        let normal = Some(Direction::Normal(1.0));
        let directions = match (burn.text("CoordinateSystem"), burn.text("Axes")) {
            ("Local", "VNB") => [Some(Direction::Velocity(1.0)), normal, None],
            ("Local", "LVLH") => [Some(Direction::Radial(1.0)), None, normal],
            ("Local", _) => return Ok(Axes::Mj2000Equator),
            (name, _) => return Ok(System::named(&self.resources, name)?.axes),
        };
        let ends = [
            Point::named(&self.resources, burn.text("Origin"))?,
            Point::Spacecraft(craft),
        ];
        Ok(Axes::ObjectReferenced { ends, directions })
    }

    /// The tanks of a burn or a thruster, each with its share of the fuel.
    pub fn tanks_of(&self, craft: Id, burn: &Resource) -> Checked<Vec<(Tank, f64)>> {
        let (name, tanks) = (&burn.name, burn.list("Tank"));
        let ratios = match burn.get("MixRatio") {
            Value::Matrix(ratios) if !ratios.is_empty() => ratios.as_slice().into(),
            _ => vec![1.0; tanks.len()],
        };
        if tanks.is_empty() && burn.is_on("DecrementMass") {
            refuse!("{name} uses fuel, but has no tank; set its Tank");
        }
        if !tanks.is_empty() && (ratios.len() != tanks.len() || ratios.iter().any(|it| *it <= 0.0))
        {
            refuse!(
                "the MixRatio of {name} does not suit its tanks; give a number above 0 for each"
            );
        }
        let share = |(tank, ratio): (&String, &f64)| {
            let id = self.resources.named(tank)?;
            Ok((
                Tank::of(id, self.hardware(craft, id)?),
                ratio / ratios.iter().sum::<f64>(),
            ))
        };
        tanks.iter().zip(&ratios).map(share).collect()
    }

    /// Fires an impulsive burn, or undoes one if `sense` is −1.
    pub fn manoeuvre(&mut self, craft: Id, burn: Id, sense: f64) -> Checked<()> {
        let change_km_s = self.change_velocity(craft, burn, sense)?;
        self.fired.insert(burn, (craft, change_km_s));
        let burn = &self.resources[burn];
        if !burn.is_on("DecrementMass") {
            return Ok(());
        }
        let exhaust_km_s = 1e-3 * burn.number("Isp") * burn.number("GravitationalAccel");
        let used_kg =
            -self.total_mass_kg(craft) * (-sense * change_km_s.norm() / exhaust_km_s).exp_m1();
        for (tank, share) in self.tanks_of(craft, burn)? {
            let (Tank { name, fuel_kg, .. }, needed_kg) = (&tank, share * used_kg);
            if needed_kg > *fuel_kg && !tank.may_go_negative {
                refuse!(
                    "the burn needs {needed_kg:.3} kg, and {name} holds {fuel_kg:.3} kg; give it more fuel"
                );
            }
            tank.drain(self.hardware_mut(craft, tank.id)?, needed_kg);
        }
        Ok(())
    }

    /// The axes are those before the burn, which going back must be found by iteration.
    fn change_velocity(&mut self, craft: Id, burn: Id, sense: f64) -> Checked<Vector3<f64>> {
        let axes = self.burn_axes(craft, &self.resources[burn])?;
        let elements = Vector3::from(numbered(&self.resources[burn], "Element"));
        let (velocity_km_s, mut last_km_s) = (self.crafts[&craft].motion.rate, Vector3::zeros());
        for _ in 0..MAX_ITERATIONS {
            let change_km_s = self.view(craft, |view| axes.at(view))?.0 * elements;
            self.craft_mut(craft).motion.rate = velocity_km_s + sense * change_km_s;
            if sense > 0.0 || (change_km_s - last_km_s).norm() <= 1e-13 {
                return Ok(change_km_s);
            }
            last_km_s = change_km_s;
        }
        refuse!(
            "no earlier velocity was found that this burn turns into the present one; give it in inertial axes"
        )
    }

    /// Every thruster of a spacecraft that is on.
    pub fn engines(&self, craft: Id) -> Checked<Vec<Engine>> {
        let mut engines: Vec<Engine> = Vec::new();
        for burn in &self.crafts[&craft].burning {
            engines.extend(self.engines_of(craft, *burn)?);
        }
        engines.sort_by_key(|engine| engine.thruster);
        engines.dedup_by_key(|engine| engine.thruster);
        Ok(engines)
    }

    pub fn engines_of(&self, craft: Id, burn: Id) -> Checked<Vec<Engine>> {
        let thrusters = self.resources[burn].list("Thrusters");
        if thrusters.is_empty() {
            refuse!(
                "{} has no thruster; set its Thrusters",
                self.resources[burn].name
            );
        }
        thrusters
            .iter()
            .map(|name| self.engine(craft, self.resources.named(name)?))
            .collect()
    }

    fn engine(&self, craft: Id, id: Id) -> Checked<Engine> {
        let thruster = self.hardware(craft, id)?;
        let (name, tanks) = (&thruster.name, self.tanks_of(craft, thruster)?);
        let mut warmth = f64::from(tanks.is_empty());
        for (tank, share) in &tanks {
            if tank.ullage_m3 < 0.0 || (tank.fuel_kg < 0.0 && !tank.may_go_negative) {
                refuse!(
                    "{} cannot hold {} kg; check its FuelMass and Volume",
                    tank.name,
                    tank.fuel_kg
                );
            }
            let tank = self.hardware(craft, tank.id)?;
            warmth += share * tank.number("Temperature") / tank.number("RefTemperature");
        }
        let system = System {
            origin: Point::Spacecraft(craft),
            axes: self.burn_axes(craft, thruster)?,
        };
        if system.spacecraft().any(|other| other != craft) {
            refuse!(
                "the axes of {name} follow another spacecraft, which is not supported; use its own"
            );
        }
        let direction = Vector3::from(numbered(thruster, "ThrustDirection")).try_normalize(0.0);
        let direction =
            direction.ok_or_else(|| problem!("{name} points nowhere; set its ThrustDirection"))?;
        let engine = Engine {
            thruster: id,
            axes: system.axes,
            direction: direction * thruster.number("ThrustScaleFactor"),
            coefficients: ["C", "K"].map(|stem| numbered(thruster, stem)),
            warmth,
            duty_cycle: thruster.number("DutyCycle"),
            gravity_m_s2: thruster.number("GravitationalAccel"),
            uses_fuel: thruster.is_on("DecrementMass"),
            tanks,
        };
        let (thrust_n, isp_s) = (engine.output().force_n.norm(), engine.output().isp_s);
        if !(thrust_n.is_finite() && isp_s.is_finite() && isp_s > 0.0) {
            refuse!(
                "{name} has a thrust of {thrust_n} N and an Isp of {isp_s} s; check its coefficients"
            );
        }
        Ok(engine)
    }
}
