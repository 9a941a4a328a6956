use super::*;

const FALLING: [&str; 2] = [
    "1 90001U 25001A   25060.00000000  .09000000  00000+0  45000-1 0  9999",
    "2 90001  97.0000 100.0000 0012000 270.0000  90.0000 15.92000000 10008",
];
const SOUND: [&str; 2] = [
    "1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753",
    "2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667",
];

fn top(date: &str) -> String {
    format!("epoch = \"{date}T00:00:00 UTC\"\nduration = \"1 h\"\n")
}

#[test]
fn a_scenario_is_refused_on_any_day_past_the_decay() {
    let folder = Folder::new();
    for date in ["2025-03-04", "2025-03-06", "2026-01-01", "2025-02-24"] {
        folder.write(
            "s.toml",
            format!("{}[orbit]\ntle = {FALLING:?}\n", top(date)),
        );
        let outcome = folder.run(&["propagate", "s.toml"]);
        outcome.assert_refuses("s.toml:4:", "the TLE has decayed");
    }
}

#[test]
fn a_decayed_object_fails_alone_and_a_stale_one_is_named() {
    let folder = Folder::new();
    let [falling, sound] = [FALLING, SOUND].map(|lines| lines.join("\n"));
    folder.write("list.tle", format!("FALLING\n{falling}\nSOUND\n{sound}\n"));
    let objects = format!("objects_file = \"list.tle\"\n[[ensemble.objects]]\ntle = {FALLING:?}");
    folder.write(
        "s.toml",
        format!("{}[ensemble]\n{objects}\n", top("2025-03-06")),
    );
    let outcome = folder.run(&["ensemble", "s.toml", "-o", "members.csv"]);
    assert_eq!(outcome.code, 1, "{}", outcome.stderr);
    let members = folder.read("members.csv");
    let rows = members.lines().skip(1);
    let found = rows.map(|row| (row.contains("decayed"), row.contains("completed")));
    assert!(
        found.eq([(true, false), (false, true), (true, false)]),
        "{members}"
    );
    let warning = "object 2 \"SOUND\": the epoch is 9017 days from that of the TLE";
    assert!(outcome.stderr.contains(warning), "{}", outcome.stderr);
}
