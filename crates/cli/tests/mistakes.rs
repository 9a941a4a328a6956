//! Slips that would cost a file, or give a wrong result without a word.

mod common;

use common::{Folder, LEO};

#[test]
fn no_output_replaces_an_input() {
    let folder = Folder::with_leo(&[]);
    folder.lines_of("in.oem");
    folder.lines_of("seen.oem");
    let field = "POTFIELD  2  2  1 3.986004415e+14 6378136.3 1.0\nRECOEF    2  0   -4.8e-04\nEND\n";
    folder.write("a.cof", field);
    for name in ["b.cof", "eop.csv", "c.html"] {
        folder.write(name, "unrelated");
    }
    folder.write("field.txt", field);
    let station = "[[stations]]\nname = 'A'\nlatitude_deg = 0\nlongitude_deg = 0\nheight_m = 0";
    for (name, file) in [("a.toml", "a.cof"), ("b.toml", "field.txt")] {
        let tables =
            format!("[orbit]\nfile = 'in.oem'\n[forces.gravity]\nfield = '{file}'\ndegree = 2");
        folder.write(
            name,
            format!("duration = '1 h'\nconventions = 'gmat'\n{tables}\n{station}"),
        );
    }
    folder.write("list.csv", "cr\n1\n");
    folder.write(
        "e.toml",
        format!("{LEO}[ensemble]\nobjects_file = 'list.csv'"),
    );
    for (line, name) in [
        ("propagate e.toml -o list.csv", "list.csv"),
        ("propagate a.toml -o ./in.oem", "in.oem"),
        ("fit a.toml seen.oem -o in.oem", "in.oem"),
        ("convert in.oem ./in.oem --step 1h", "in.oem"),
        ("convert in.oem eop.csv --eop eop.csv", "eop.csv"),
        ("compare in.oem c.html --report c.html", "c.html"),
        ("simulate b.toml -o field.txt", "field.txt"),
        ("export a.toml", "a.cof"),
        ("export b.toml", "b.cof"),
    ] {
        let (before, count) = (folder.read(name), folder.file_count());
        let outcome = folder.run(&Vec::from_iter(line.split(' ')));
        assert!(
            outcome.code == 2 && outcome.stderr.contains(name),
            "{line}: {}",
            outcome.stderr
        );
        assert_eq!((folder.read(name), folder.file_count()), (before, count));
    }
    for _ in 0..2 {
        folder
            .run(&["export", "a.toml", "-o", "c.script", "--json"])
            .json();
    }
    std::fs::remove_file(folder.path("c.script")).unwrap();
    folder
        .run(&["export", "a.toml", "-o", "c.script", "--json"])
        .json();

    std::fs::create_dir(folder.path("d")).unwrap();
    let twice = "fit a.toml seen.oem --residuals d/../r.csv --table r.csv";
    let outcome = folder.run(&Vec::from_iter(twice.split(' ')));
    assert!(outcome.stderr.contains("already an input or an output"));
}

#[test]
fn a_value_in_another_unit_gets_a_warning() {
    let orbit = &LEO[LEO.find("sma_km").unwrap()..LEO.find("\n[spacecraft]").unwrap()];
    let impulse = "[[impulses]]\nelapsed = '1 min'\naxes = 'VNB'\ndelta_v_m_s = [1, 0, 0]\nisp_s = 3\n[output]";
    for (old, new, words) in [
        ("7000.0", "7000000.0", "not in metres"),
        (
            orbit,
            "position_km = [7000, 0, 0]\nvelocity_km_s = [0, 7500, 0]",
            "not in m/s",
        ),
        ("1367.0", "1.367", "about 1367"),
        ("cr = 1.8", "cr = 18", "from 1 to 2"),
        (
            "cr = 1.8\n\n[forces.srp]",
            "cr = 18\n[forces.earth_radiation]",
            "from 1 to 2",
        ),
        ("[output]", impulse, "in seconds"),
    ] {
        let outcome = Folder::with_leo(&[(old, new)]).run(&["propagate", "leo.toml"]);
        assert!(
            outcome.code == 0 && outcome.stderr.contains(words),
            "{new}: {}",
            outcome.stderr
        );
    }
}

#[test]
fn a_listed_object_is_read_like_the_scenario() {
    let folder = Folder::with_leo(&[(
        "[output]",
        "[ensemble]\nobjects_file = 'list.csv'\n[output]",
    )]);
    let header = "Name,X_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s,CR,Along_Track\nA,,,,,,,1.5,1e-9";
    for (row, words) in [
        (
            "B,7000,0,0,0,4700,5900,,",
            "object 2 \"B\": the orbit starts at",
        ),
        ("B,,,,,,,15,", "object 2 \"B\": cr is 15.0"),
    ] {
        folder.write("list.csv", format!("{header}\n{row}\n"));
        let outcome = folder.run(&["ensemble", "leo.toml", "-o", "members.csv"]);
        assert!(
            outcome.code == 0 && outcome.stderr.contains(words),
            "{}",
            outcome.stderr
        );
        assert!(folder.read("members.csv").contains(",cr,along_track,"));
    }
}

#[test]
fn an_error_quotes_the_line_as_it_was_written() {
    let folder = Folder::with_leo(&[("cr = 1.8", "cr = 1.8\nCR = 2D0")]);
    let outcome = folder.run(&["propagate", "leo.toml"]);
    outcome.assert_refuses("CR = 2D0", "duplicate key");
}

#[test]
fn a_comment_that_a_spreadsheet_has_quoted_is_passed_over() {
    let folder = Folder::with_leo(&[]);
    let mut lines = folder.lines_of("a.csv");
    lines.insert(2, "\"# a note, with a comma\"".into());
    folder.write("b.csv", lines.join("\n") + "\n");
    let found = folder.run(&["compare", "a.csv", "b.csv", "--json"]).json();
    assert_eq!(found["max_position_m"], 0.0);
}

#[test]
fn a_fit_to_positions_in_another_frame_gets_a_warning() {
    // The lower orbit's first guess falls to the ground.
    for (radius, words) in [("12000.0", "are missed by"), ("7000.0", "impact on Earth")] {
        let fixed = ("step = \"30 min\"", "step = \"2 min\"\nframe = \"ITRF\"");
        let folder = Folder::with_leo(&[fixed, ("7000.0", radius)]);
        folder.lines_of("fixed.csv");
        folder.write("fit.toml", "");
        let said = folder.run(&["fit", "fit.toml", "fixed.csv"]).stderr;
        assert!(
            said.contains(words) && said.contains("check the frame"),
            "{said}"
        );
    }
}

#[test]
fn a_file_of_the_wrong_kind_is_named_for_what_it_is() {
    let folder = Folder::with_leo(&[]);
    folder.lines_of("a.oem");
    folder.run(&["export", "leo.toml"]);
    for (line, words) in [
        ("fit a.oem leo.toml", "give the scenario first"),
        ("propagate leo.script", "orbitrace gmat"),
        ("gmat leo.toml", "orbitrace propagate"),
    ] {
        let outcome = folder.run(&Vec::from_iter(line.split(' ')));
        assert!(
            outcome.code == 2 && outcome.stderr.contains(words),
            "{line}: {}",
            outcome.stderr
        );
    }
}
