use plotters::style::text_anchor::HPos;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::drawing::{Rect, Shape};
use super::scale::{Scale, reach};
use super::*;

fn chart(values: &[&str], series: &[(&str, &[f64])]) -> LineChart {
    let line = |(index, (label, ys)): (usize, &(&str, &[f64]))| Line {
        label: (*label).into(),
        pen: Theme::light().pen(index),
        points: ys.iter().zip(0..).map(|(&y, x)| Point { x: x.into(), y, margin: 0.5 }).collect(),
    };
    LineChart {
        x_label: "Pause (s)".into(),
        y_label: "Throughput (%)".into(),
        x: XAxis::Values(values.iter().map(|&value| value.into()).collect()),
        from_zero: false,
        ceiling: None,
        lines: series.iter().enumerate().map(line).collect(),
    }
}

fn on_a_phone(chart: Chart) -> Drawing {
    Drawing::of_sheet(&Sheet { charts: vec![chart], ..Sheet::default() }, &Theme::light(), 300.0)
}

fn texts(drawing: &Drawing) -> Vec<(&str, Rect)> {
    let boxed = drawing.shapes.iter().filter_map(|shape| {
        let Shape::Text { text, at: (x, y), style } = shape else { return None };
        let (width, half) = (text::width(text, style.size), style.size / 2.0);
        let left = match style.anchor {
            HPos::Left => *x,
            HPos::Center => x - width / 2.0,
            HPos::Right => x - width,
        };
        Some((text.as_str(), Rect { left, top: y - half, right: left + width, bottom: y + half }))
    });
    boxed.collect()
}

fn overlap(a: &Rect, b: &Rect) -> bool {
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
}

#[test]
fn ticks_are_round_and_short() {
    let labels = |low: f64, high: f64| {
        let ticks = Scale::around((low, high), 4.0).ticks();
        ticks.into_iter().map(|tick| tick.1).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(labels(0.0, 390_000.0), "0 100k 200k 300k 400k");
    assert_eq!(labels(2.71, 2.88), "2.70 2.75 2.80 2.85 2.90");
    assert_eq!(labels(-3.0, 9.0), "−5 0 5 10");
    assert_eq!(labels(6100.0, 7300.0), "6000 6500 7000 7500");
    assert_eq!(labels(0.0, 0.0), "0 0.5 1.0");
}

#[test]
fn a_wide_interval_neither_flattens_the_curve_nor_passes_what_can_occur() {
    let points = |margin| [80.0, 90.0].map(|y| Point { x: 0.0, y, margin });
    assert_eq!(reach(&points(5.0), Some(100.0)), (75.0, 95.0));
    assert_eq!(reach(&points(500.0), Some(100.0)), (57.5, 100.0));
    assert_eq!(reach(&[1.0, 9.0].map(|y| Point { x: 0.0, y, margin: 3.0 }), None), (0.0, 12.0));
}

#[test]
fn every_pause_is_labelled_on_a_phone_and_the_last_is_infinity() {
    let pauses = ["0", "100", "200", "400", "800", "1600", "inf"];
    let drawing = on_a_phone(Chart::Lines(chart(&pauses, &[("LRU", &[40.0; 7])])));
    let shown: Vec<&str> = texts(&drawing).into_iter().map(|text| text.0).collect();
    assert!(shown.ends_with(&["0", "100", "200", "400", "800", "1600", "∞"]), "{shown:?}");
}

#[test]
fn numbers_stand_to_scale_and_higher_values_higher() {
    let drawing = on_a_phone(Chart::Lines(chart(&["1", "2", "4"], &[("a", &[1.0, 2.0, 5.0])])));
    let [a, b, c] = drawing.spots() else { panic!("three points were given") };
    assert!(((c.x - b.x) / (b.x - a.x) - 2.0).abs() < 1e-9);
    assert!(((b.y - c.y) / (a.y - b.y) - 3.0).abs() < 1e-9);
}

#[test]
fn numbers_leave_their_scale_rather_than_lose_a_label() {
    let sizes = ["0.25%", "0.5%", "1%", "2%"];
    let drawing = on_a_phone(Chart::Lines(chart(&sizes, &[("LRU", &[40.0; 4])])));
    let shown: Vec<&str> = texts(&drawing).into_iter().map(|text| text.0).collect();
    assert!(shown.ends_with(&sizes), "{shown:?}");
}

#[test]
fn crowded_dots_have_no_label_on_another_or_on_an_axis() {
    let dot = |rank: u32| Dot {
        label: rank.to_string(),
        across: Point::exact(0.0, f64::from(100 + rank % 5 + 95 * (rank / 26))),
        up: Point::exact(0.0, f64::from(rank * 7 % 13)),
    };
    let (x_label, y_label) = ("Energy".into(), "Throughput".into());
    let dots = (1..=26).map(dot).collect();
    let scatter = Scatter { x_label, y_label, ceiling: None, height: 0.0, dots };
    let drawing = on_a_phone(Chart::Scatter(scatter));
    let texts = texts(&drawing);
    assert!(texts.iter().any(|text| text.0 == "26"));
    for (index, (one, room)) in texts.iter().enumerate() {
        let covered = texts[..index].iter().find(|other| overlap(room, &other.1));
        assert_eq!(covered.map(|other| other.0), None, "{one}");
    }
}

#[test]
fn a_missing_value_leaves_a_gap() {
    let lines = chart(&["1", "2", "3"], &[("a", &[1.0, f64::NAN, 5.0])]);
    let drawing = on_a_phone(Chart::Lines(lines));
    assert_eq!(drawing.spots().iter().map(|spot| spot.index).collect::<Vec<_>>(), [0, 2]);
}

#[test]
fn a_stack_is_as_tall_as_its_total() {
    let stack = |low, total| vec![Point::exact(0.0, low), Point::exact(0.0, total)];
    let stacks = vec![stack(1.0, 2.0), stack(1.0, 6.0)];
    let drawing = on_a_phone(Chart::Bars(BarChart {
        x_label: String::new(),
        y_label: String::new(),
        ceiling: None,
        groups: vec!["0".into(), "inf".into()],
        parts: vec!["local".into(), "remote".into()],
        bars: vec![Bars { label: "LRU".into(), pen: Theme::light().pen(0), stacks }],
    }));
    assert!((drawing.spots()[1].height / drawing.spots()[0].height - 3.0).abs() < 1e-9);
}

#[test]
fn a_ranking_puts_the_best_first() {
    let row = |y| Ranked { label: "a".into(), value: Point::exact(0.0, y), text: String::new() };
    let rows = [2.0, 3.0, f64::NAN, 1.0].map(row).to_vec();
    let drawing = on_a_phone(Chart::Ranking(Ranking { title: "t".into(), ascending: true, rows }));
    let [two, three, one] = drawing.spots() else { panic!("three rows have values") };
    assert!(one.y < two.y && two.y < three.y);
}

#[test]
fn labels_stay_text_in_svg() {
    let lines = chart(&["1"], &[("<script>\u{1}&", &[1.0])]);
    let svg = on_a_phone(Chart::Lines(lines)).to_svg("<b>", "</desc>\u{2}");
    assert!(svg.contains("&lt;script&gt; &amp;") && svg.contains("<title>&lt;b&gt;</title>"));
    assert!(svg.contains("<desc>&lt;/desc&gt;</desc>"));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 64, ..Default::default() })]

    #[test]
    fn no_text_covers_data_or_other_text_or_leaves_the_sheet(
        values in prop::collection::vec("[0-9]{1,5}|[a-z]{1,12}|inf", 1..14),
        labels in prop::collection::vec("\\PC{1,60}", 1..9),
        ys in prop::collection::vec(-1e7..1e7, 14),
    ) {
        let values: Vec<&str> = values.iter().map(String::as_str).collect();
        let series: Vec<_> = labels.iter().map(|l| (l.as_str(), &ys[..values.len()])).collect();
        let drawing = on_a_phone(Chart::Lines(chart(&values, &series)));
        let texts = texts(&drawing);
        for (index, (text, area)) in texts.iter().enumerate() {
            prop_assert!(area.left > -0.5 && area.right < 300.5, "{text} leaves the sheet");
            prop_assert!(!texts[..index].iter().any(|other| overlap(area, &other.1)), "{text}");
            for &Spot { x, y, width, height, .. } in drawing.spots() {
                let spot = Rect { left: x, top: y, right: x + width, bottom: y + height };
                prop_assert!(!overlap(area, &spot), "{text} covers a point");
            }
        }
    }
}

#[test]
fn a_lone_point_shows_even_on_a_line_without_markers() {
    let dots = |values: &[f64]| {
        let mut chart = LineChart { x: XAxis::Numbers(None), ..chart(&[], &[("a", values)]) };
        chart.lines[0].pen.marker = None;
        let colour = chart.lines[0].pen.colour;
        let is_dot = |it: &&Shape| matches!(it, Shape::Disc { colour: own, .. } if *own == colour);
        Drawing::of_lines(&chart, &Theme::light(), 300.0, 200.0)
            .shapes
            .iter()
            .filter(is_dot)
            .count()
    };
    assert_eq!(dots(&[40.0]), 1);
    assert_eq!(dots(&[40.0, 41.0]), 0);
    assert_eq!(dots(&[40.0, f64::NAN, 42.0, 43.0, f64::NAN, 45.0]), 2);
}

#[test]
fn in_print_neighbouring_series_differ_in_grey_and_all_stand_out_from_the_paper() {
    let greys = Theme::print().series.map(Colour::grey);
    assert!(greys.windows(2).all(|pair| (pair[0] - pair[1]).abs() > 50.0), "{greys:?}");
    assert!(greys.iter().all(|grey| *grey < 160.0), "{greys:?}");
}
