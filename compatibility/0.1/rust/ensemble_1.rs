use orbitrace::ensemble::{Ensemble, Member, Overrides, Sink};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/monte-carlo.toml");
    let mut overrides = Overrides::default();
    overrides.members = Some(10);
    let ensemble = Ensemble::from_file(path, &overrides)?;
    let mut sink = Sink::in_memory(&ensemble); // or Sink::open, for files and a checkpoint
    for indices in sink.missing() {
        for member in ensemble.members(indices)? {
            let bytes = member?.to_bytes();
            sink.push(&Member::from_bytes(&bytes)?)?;
        }
    }
    let columns = sink.columns()?;
    let summary = sink.finish()?;
    assert_eq!((columns[0].name.as_str(), summary.completed), ("index", 10));
    Ok(())
}
