use orbitrace::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let environment = Environment::embedded();
    let (epoch, _) = parse_epoch("2024-03-01T00:00:00 UTC")?;
    let elements = Elements { sma_km: 7078.0, ecc: 0.01, inc_deg: 98.2, ..Elements::default() };
    let orbit = elements.to_orbit(epoch, Body::Earth, &environment)?;
    let spacecraft = Spacecraft::new(500.0).with_srp(10.0, 1.4);

    let trajectory = Propagator::builder(environment)
        .force(SolarPressure::default())
        .force(ThirdBody::new(Body::Moon))
        .event(Event::apoapsis().stop_after(100))
        .build()?
        .propagate(&orbit, &spacecraft, 24.days())?;

    println!("{}: {}", trajectory.stop(), trajectory.last());
    println!("{}", trajectory.at(epoch + 12.hours())?);
    println!("{} eclipses", Shadow::default().eclipses(&trajectory)?.len());
    Ok(())
}
