//! Real observations whose manoeuvres are known.

use serde_json::Value;

use crate::common::Folder;

const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/data/tracking");

/// The exit code, and the time at which the residuals change. The lines join the scenario's last table.
fn misfit(name: &str, extension: &str, lines: &str) -> (i32, String) {
    let folder = Folder::new();
    let scenario = std::fs::read_to_string(format!("{DATA}/{name}.toml")).unwrap();
    folder.write("fit.toml", scenario + lines);
    let outcome = folder.run(&[
        "fit",
        "fit.toml",
        &format!("{DATA}/{name}.{extension}"),
        "--json",
    ]);
    let fit: Value = serde_json::from_str(&outcome.stdout).unwrap();
    (
        outcome.code,
        fit["misfit_since"].as_str().unwrap_or_default().into(),
    )
}

#[test]
#[ignore = "reads ../shared/data"]
fn the_change_of_spot_5_lies_between_its_two_burns() {
    let (code, since) = misfit("spot5-two-burns", "csv", "");
    assert!(
        code == 0 && ("2010-06-28T18:12:19".."2010-06-28T18:59:30").contains(&&*since),
        "{since}"
    );
}

#[test]
#[ignore = "reads ../shared/data"]
fn telstar_is_quiet_until_its_station_keeping() {
    let filter = "method = \"filter\"";
    for lines in ["", filter] {
        assert_eq!(misfit("telstar-quiet", "tdm", lines), (0, String::new()));
    }
    // The first burn lies between the ranges of 12:08 and those of 14:08.
    let (code, since) = misfit("telstar-manoeuvres", "tdm", filter);
    assert!(
        code == 1 && since.starts_with("2023-01-13T14:08"),
        "{since}"
    );
    let (code, since) = misfit("telstar-manoeuvres", "tdm", "");
    assert!(code == 0 && since.starts_with("2023-01-13"), "{since}");
}
