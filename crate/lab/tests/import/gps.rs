//! Latitude and longitude: the forms that they come in, the projection, wild fixes and gaps.

use hopcache_lab::import::Role;

use crate::support::*;

/// The haversine formula, on latitude and longitude.
fn great_circle([a, b]: [[f64; 2]; 2]) -> f64 {
    let half = |axis: usize| ((a[axis] - b[axis]).to_radians() / 2.0).sin().powi(2);
    let across = a[0].to_radians().cos() * b[0].to_radians().cos() * half(1);
    2.0 * 6_371_000.0 * (half(0) + across).sqrt().asin()
}

/// One taxi that drives north, a fix a minute, as `row` writes a minute and its latitude.
fn drive(row: impl Fn(u32, String) -> String) -> String {
    (0..6)
        .map(|step| row(step, format!("{:.5}", 39.90013 + 0.004 * f64::from(step))) + "\n")
        .collect()
}

fn named() -> String {
    "id,time,lat,lon\n".to_owned() + &drive(|at, lat| format!("7,{},{lat},116.40127", 60 * at))
}

#[test]
fn distances_are_great_circles_in_the_arctic_and_across_the_date_line() {
    for places in [
        [[69.65, 18.96], [69.80, 19.50], [69.50, 18.40]],
        [[-16.80, 179.95], [-16.70, -179.90], [-16.95, 179.80]],
        [[0.10, -0.10], [-0.10, 0.15], [0.20, 0.20]],
    ] {
        let rows =
            places.iter().zip(0..).map(|([lat, lon], node)| format!("0,{node},{lat},{lon}\n"));
        let trace =
            movement(&import("t,node,latitude,longitude\n".to_owned() + &rows.collect::<String>()));
        for pair in [[0, 1], [0, 2], [1, 2]] {
            let [a, b] = pair.map(|node| position(&trace.tracks[node], 0.0));
            assert!((apart(a, b) / great_circle(pair.map(|node| places[node])) - 1.0).abs() < 1e-4);
        }
    }
}

#[test]
fn the_layouts_of_public_traces_give_the_same_path() {
    let date = |minute| format!("2008-02-02 15:0{minute}:00");
    let newest_first =
        drive(|at, lat| format!("{lat} 116.40127 {} {}", at % 2, 1_213_084_000 + 60 * at));
    let geolife = "Geolife trajectory\nWGS 84\nAltitude is in Feet\nReserved 3\n\
                   0,2,255,My Track,0,0,2,8421376\n0\n";
    for text in [
        drive(|at, lat| format!("7,{},116.40127,{lat}", date(at))),
        drive(|at, lat| format!("7;{}+01;POINT({lat} 116.40127)", date(at))),
        newest_first.lines().rev().collect::<Vec<_>>().join("\n"),
        geolife.to_owned()
            + &drive(|at, lat| {
                format!("{lat},116.40127,0,492,39744.12{at},{}", date(at).replace(' ', ","))
            }),
        "TAXI_ID,When,GPS Longitude,GPS Latitude\n".to_owned()
            + &drive(|at, lat| format!("7,{},116.40127,{lat}", date(at))),
        "t,node,x,y\n".to_owned() + &drive(|at, lat| format!("{},7,{lat},116.40127", 60 * at)),
        drive(|at, lat| {
            format!(r#"{{"t":{},"id":7,"at":{{"lat":{lat},"lng":116.40127}}}}"#, 60 * at)
        }),
    ] {
        let file = import(&text);
        assert_eq!((labels(&file).len(), path(&file, 0)), (1, path(&import(named()), 0)), "{text}");
    }
}

#[test]
fn where_either_column_could_be_the_latitude_it_asks() {
    let text = drive(|at, lat| format!("7,2014-02-01 00:0{at}:00,{lat},12.48777"));
    assert_refused(&text, "(lat=3,lon=4), or the other way round (lon=3,lat=4)");
    let file = import_with(&text, &choosing(&[(Role::Lat, "3"), (Role::Lon, "4")]));
    assert!(
        (movement(&file).height / great_circle([[39.9, 12.0], [39.92, 12.0]]) - 1.0).abs() < 1e-3
    );
}

#[test]
fn the_unit_of_positions_overrules_the_values_and_the_heading() {
    let in_unit = |text: &str, unit: &str| {
        path(&import_with(text, &options(|it| it.position_unit = Some(unit.into()))), 0)
    };
    let text = named().replace("lat,lon", "y,x");
    assert_eq!(in_unit(&text, "m")[0], [0.0, 116.40127, 39.90013]);
    assert_eq!(in_unit("t,node,x_km,y_km\n0,a,2,3\n", "cm"), [[0.0, 0.02, 0.03]]);
    assert_refused(
        "t,node,x,y\n0,a,0.1234,0.5678\n600,a,0.1334,0.5778\n",
        "degrees as well as metres",
    );
}

#[test]
fn wild_fixes_are_left_out() {
    let file = import(named() + "7,90,0,0\n7,150,39.9,117.9\n7,210,,\n");
    assert_eq!(path(&file, 0).len(), 6);
    let reasons = ["rows without a position", "fixes at 0, 0 or off the globe", "wild fixes"];
    assert_eq!(skipped(&file), reasons.map(|reason| (reason, 1)));
}

#[test]
fn a_taxi_waits_out_a_gap_of_hours() {
    let file = import(named() + "7,9000,39.99,116.40127\n");
    let track = &movement(&file).tracks[0];
    assert_eq!(position(track, 8999.0), position(track, 300.0));
    assert_warns(&file, "1 gap lasted over 30 minutes");
}

#[test]
fn several_nodes_without_a_named_column_are_not_taken_for_one() {
    let rows =
        |who: &'static str| drive(move |at, lat| format!("{who},{},{lat},116.40127", 60 * at));
    assert_refused(format!("who,time,lat,lon\n{}{}", rows("ann"), rows("bob")), "times repeat");
}
