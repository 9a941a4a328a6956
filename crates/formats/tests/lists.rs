//! Lists of objects in, and tables of any columns out.

use orbitrace_formats::{ColumnKind, Entry, ListedStart, TableWriter, read_object_list};
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::Field;

#[test]
fn the_forms_that_spreadsheets_save_agree() {
    for text in [
        "name,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s,cr,cd\n\"A, \"\"b\"\"\",7000.5,0,0,0,-7,0,1.5,\n",
        "My fleet\nname\tx_km\ty_km\tz_km\tvx_km_s\tvy_km_s\tvz_km_s\tCR\nA, \"b\"\t7,0005D3\t0\t0\t0\t-7\t0\t1,5\n",
        "# A note\n\nCD;cr;Name;X_km;y_km;z_km;vx_km_s;vy_km_s;vz_km_s;\n;1,5;A, \"b\";7000,5;0;0;0;−7;0;\n;;;\n",
    ] {
        let [object] = &read_object_list(text).unwrap()[..] else {
            panic!("{text}")
        };
        assert_eq!(object.name, "A, \"b\"");
        assert!(matches!(&object.parameters[..], [(name, 1.5)] if name.eq_ignore_ascii_case("cr")));
        assert!(matches!(
            object.start,
            ListedStart::State([7000.5, 0.0, 0.0, 0.0, -7.0, 0.0])
        ));
    }
}

#[test]
fn a_fault_in_a_list_names_its_line() {
    for (text, words) in [
        ("", "no object"),
        ("7000,0,0\n", "line 1: column 1 has no name"),
        ("cr,cr\n1,2\n", "line 1: column 2"),
        ("name,x_km\na,7000\n", "line 2: y_km is missing"),
        ("name,cr\na,\"1,500\"\n", "line 2: cr is \"1,500\""),
        ("name,cr\na,1,5\n", "line 2: it has 3 cells"),
        (
            "name,cr\na,1\nTotal,1\n",
            "line 3: this looks like a spreadsheet's total",
        ),
        (
            "name;mass_kg;cr\na;1.200;1\nb;2;1,5\n",
            "line 2: '.' may part thousands",
        ),
        (
            "name\tmass_kg\tcr\na\t1,200\t1.5\n",
            "line 2: ',' may part thousands",
        ),
        (
            "name\tmass_kg\na\t1,500\nb\t950\n",
            "line 2: ',' may part thousands",
        ),
        ("name;mass_kg\na;1.500\n", "line 2: '.' may part thousands"),
        ("cr,name\n1,a\n1,Total\n", "line 3: this looks like"),
        ("name,epoch\na,2024-03-01\n", "line 2: every object starts"),
    ] {
        let message = read_object_list(text).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_parquet_column_keeps_its_kind_through_groups_that_are_empty() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table.parquet");
    let columns = [
        ("index", ColumnKind::Whole),
        ("text", ColumnKind::Text),
        ("number", ColumnKind::Number),
    ];
    let mut writer = TableWriter::create(
        &path,
        &columns.map(|(name, kind)| (name.into(), kind)),
        2501,
    )
    .unwrap();
    for index in 0..2500 {
        writer
            .write(&[Entry::Whole(index), Entry::Empty, Entry::Number(f64::NAN)])
            .unwrap();
    }
    writer
        .write(&[Entry::Whole(2500), Entry::Text("=é"), Entry::Number(0.1)])
        .unwrap();
    assert!(!path.exists());
    writer.finish(&[]).unwrap();

    let reader = SerializedFileReader::new(std::fs::File::open(path).unwrap()).unwrap();
    assert_eq!(reader.num_row_groups(), 3);
    let fields = |row: parquet::record::Row| {
        Vec::from_iter(row.into_columns().into_iter().map(|(_, field)| field))
    };
    let rows: Vec<_> = reader.into_iter().map(|row| fields(row.unwrap())).collect();
    assert_eq!(rows[2499], [Field::Long(2499), Field::Null, Field::Null]);
    assert_eq!(
        rows[2500..],
        [[
            Field::Long(2500),
            Field::Str("=é".into()),
            Field::Double(0.1)
        ]]
    );
}

#[test]
fn a_catalogue_with_tabs_is_told_from_a_table() {
    let tle = "1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753
2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667";
    let objects = read_object_list(&tle.replace(' ', "\t")).unwrap();
    assert!(matches!(&objects[0].start, ListedStart::Faulty(it) if it.contains("tab")));
    let table = "id\tname\tcr\n1\tan object with a rather long name\t1.5\n";
    assert_eq!(read_object_list(table).unwrap()[0].id, "1");
}
