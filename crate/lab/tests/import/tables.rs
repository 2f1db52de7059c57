//! Tables: columns, units and numbers.

use hopcache_lab::import::{Options, Role, read};

use crate::support::*;

#[test]
fn a_table_of_positions_may_be_in_any_order_with_late_nodes() {
    let file = import("y,x,ID,Time\n0,9,10,8\n-4,0,10,2\n5,5,9,0\n");
    assert_eq!(path(&file, 0), [[0.0, 5.0, 5.0]]);
    assert_eq!(path(&file, 1), [[2.0, 0.0, -4.0], [8.0, 9.0, 0.0]]);
}

#[test]
fn spreadsheet_spellings_of_a_table_give_the_same_positions() {
    let semicolons = POSITIONS.replace(',', ";").replace('.', ",");
    let rows = POSITIONS.split_once('\n').unwrap().1;
    for text in [
        format!("sep=;\n{}", semicolons.replace("1200", "1.200").replace("1300", "1.300")),
        semicolons.replace(';', "\t").replace("1200", "1\u{a0}200").replace('-', "−"),
        format!("Node positions by time\nExported,2024-03-01\n,,,\n{POSITIONS},,,\n"),
        POSITIONS
            .replace("1200.25", "\"1,200.25\"")
            .replace('\n', ",\n")
            .replace(",1,", ", \"1.0\" ,"),
        POSITIONS.replace(',', "  "),
        format!("# {POSITIONS}{}", POSITIONS.lines().next().unwrap()),
        format!("Time (s),Node ID,pos_x [m],pos_y [m]\n{rows}"),
        format!("time,node,x,y\ns,,m,m\n{rows}"),
        format!("time,node,x,y\n-,-,-,-\n{rows}"),
        format!("time_ms,node,x,y\n{}", rows.replace("1.5,", "1500,")),
        format!(
            "date,node,x,y\n{}",
            rows.replace("1.5,", "2024-01-01 00:00:01.5,")
                .replace("\n0,", "\n2024-01-01,")
                .replacen("0,", "2024-01-01,", 1)
        ),
    ] {
        assert_eq!(import(&text).trace, import(POSITIONS).trace, "{text}");
    }
}

#[test]
fn doubtful_cells_are_refused_at_their_line() {
    for (text, words) in [
        ("time,node,x,y\n0,1,\"1,234\",5\n", "line 2: x is \"1,234\", whose mark may"),
        ("time;item;size\n0;a;34.000\n", "line 2: size is \"34.000\", whose mark may"),
        ("time;node;x;y\n0,5;1;2.5;5\n", "line 2: x is \"2.5\", but other numbers"),
        ("time,node,x,y\n0,1,2,5,3,5\n", "line 2: the row has 6 cells"),
        ("time,node,x,y\n\n0,1,NaN,5\n", "line 3: x is \"NaN\""),
        ("time,node,x,y\n#N/A,1,1,5\n", "line 2: time is \"#N/A\""),
        ("time,node,x,y\n0,,1,5\n", "line 2: node is empty"),
        ("time,item\n01/02/2024,a\n", "line 2: \"01/02/2024\" may have the day or the month"),
        ("node,time,x,y\na,1,2,3\nTotal,1,2,3\n", "line 3: this is a row of totals"),
        ("time,item\n3/27/24 8:00,a\n", "write years with four digits"),
        ("t,node,x,y\n0,a,8.41,47.2\n600,a,8.45,47.25\n", "degrees as well as metres"),
        ("time,item\n1,a\n2,\"b\n3,c\n", "line 3: a quote is never closed"),
        ("time,node,x,x,y\n0,1,1,2,3\n", "columns 3 and 4 could both be x"),
        ("time,node,x\n0,1,5\n", "no column is named for y"),
        ("time,node,x,y\n", "no rows"),
    ] {
        assert_refused(text, words);
    }
}

#[test]
fn the_user_chooses_columns_that_have_no_known_name() {
    let rows = REQUESTS.split_once('\n').unwrap().1;
    let named = format!("when,who,what,how much\n{rows}");
    let by_name =
        [(Role::Time, "When"), (Role::Client, "who"), (Role::Item, "3"), (Role::Size, "how much")];
    let by_number = [(Role::Time, "1"), (Role::Client, "2"), (Role::Item, "3"), (Role::Size, "4")];
    for (text, columns) in [(named.as_str(), by_name), (rows, by_number)] {
        let offered =
            read("file", text.as_bytes(), &Options::default()).unwrap_err().columns.unwrap();
        assert_eq!((offered.names.len(), &offered.rows[0][2]), (4, &"/a.html".to_owned()));
        assert_eq!(import_with(text, &choosing(&columns)).trace, import(LOG).trace);
    }
    let error = read("file", named.as_bytes(), &choosing(&[(Role::Item, "url")])).unwrap_err();
    assert!(error.message.contains("no column \"url\" for item"), "{error}");
}

#[test]
fn a_bare_cache_trace_is_not_taken_for_bonnmotion() {
    let trace = "0 17 512\n1 18 512\n";
    assert_eq!(log(&import(trace)).sizes, [512, 512]);
    assert_eq!(
        requests(&import_with(trace, &choosing(&[(Role::Time, "1"), (Role::Item, "2")]))).len(),
        2
    );
}

#[test]
fn without_clients_or_sizes_nodes_take_turns_at_equal_items() {
    let file = import("version,time,op,lbn\n1,500,2a,7\n1,501,28,9\n1,501,2a,9\n");
    assert_eq!(requests(&file), [(0.0, 0, 1), (1.0, 1, 0), (1.0, 2, 0)]);
    assert_eq!(log(&file).sizes, [1000, 1000]);
    assert_eq!(file.summary.columns[&Role::Item], "lbn");
}

#[test]
fn times_may_be_dates_clock_times_or_finer_units() {
    for text in [
        "time,item\n2024-03-10T01:59:59-05:00,a\n2024-03-10 03:00:00.1-04:00,a\n",
        "date,time,item\n2024-02-29,23:59:59,a\n2024-03-01,00:00:00.1,a\n",
        "timestamp,item\n1700000000000,a\n1700000001100,a\n",
    ] {
        assert_eq!(import(text).summary.duration, 1.1, "{text}");
    }
    assert_eq!(
        import("date,time,item\n20240229,235959,a\n20240301,000001,a\n").summary.duration,
        2.0
    );
    let minutes = options(|it| it.time_unit = Some("min".into()));
    assert_eq!(import_with(REQUESTS, &minutes).summary.duration, 3600.0);
}

#[test]
fn a_spreadsheets_day_numbers_are_pointed_out_and_can_be_read_as_days() {
    let text = "time,item\n45366.25,a\n45366.75,a\n";
    assert_warns(&import(text), "45366.25 were taken for seconds");
    let days = options(|it| it.time_unit = Some("d".into()));
    assert_eq!(import_with(text, &days).summary.duration, 43_200.0);
}

#[test]
fn nodes_that_differ_only_in_letter_case_are_pointed_out() {
    let file = import("time,node,x,y\n0,ann,0,0\n9,Ann,5,5\n");
    assert_warns(&file, "\"Ann\" and \"ann\" differ only in letter case");
}

#[test]
fn a_table_of_web_requests_is_filtered_like_a_log() {
    let text = "time,method,url,status,note\n0,GET,/a,200,\"two\nlines\"\n1,POST,/a,200\n2,GET,/a,404\n3,GET,/a?b,200\n";
    assert_eq!(requests(&import(text)).len(), 1);
}
