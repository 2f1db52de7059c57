use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn fault(text: &str) -> String {
    Link::parse(text).expect_err("the link is faulty").message
}

const BUSY: &str = "#v=1&policy=custom&cache.size=2.5%25&custom.score=max(hops,1)%20%2B%20age&seed=71\
    &events=120:move:5:100:200;130:off:7&nodes=120&vs.protocol=ixp&vs.policy=auto&view=split&t=135.5\
    &preset=chan";

#[test]
fn a_link_holds_only_what_differs_from_the_preset() {
    let link = Link::parse("index.html#v=1&preset=lim&policy=tds-t&gamma=4&seed=7").unwrap();
    assert_eq!(link.to_string(), "#v=1&policy=tds-t&seed=7&preset=lim");
}

#[test]
fn a_link_restores_scenario_comparison_view_time_and_interventions() {
    let link = Link::parse(BUSY).unwrap();
    let get = |key| link.scenario.get(key).unwrap().to_string();
    assert_eq!(link.scenario.preset_name(), "chan");
    assert_eq!(get("cache.size"), "2.5%");
    assert_eq!(get("custom.score"), "max(hops,1) + age");
    assert_eq!(get("events"), "120:move:5:100:200;130:off:7");
    assert_eq!(link.versus.as_ref().unwrap()[0], ("protocol".into(), "ixp".into()));
    assert_eq!((link.view, link.time), (View::Split, Some(135.5)));
    assert_eq!(link.to_string(), BUSY);
    assert!(BUSY.len() < 300);
}

#[test]
fn every_kind_of_link_is_written_as_it_was_read() {
    for text in [
        "#v=1&vs=off&preset=leu",
        "#v=1&vs=same&preset=leu",
        "#v=1&view=figures&preset=lim",
        "#v=1&seeds=1..10&set.hop_limit=3&figure=lim-5a",
        "#v=1&nodes=50&figure=lim-5a&preset=lim",
        "#v=1&figure=custom&x=gamma&at=1,2&s1=policy:lru&preset=lim",
        "#v=1&embed=1&open=../week1/scene.toml",
    ] {
        assert_eq!(Link::parse(text).unwrap().to_string(), text);
    }
}

#[test]
fn links_as_people_write_and_copy_them_open_alike() {
    let clean = Link::parse("#v=1&cache.size=0.5%25&policy=tds-d&preset=lim").unwrap();
    for text in [
        "preset=lim&cache.size=0.5%&policy=TDS_D",
        " https://example.org/a/?b=c#V=1&Preset=LIM&&cache.size=0.5%25&policy=scr-d&\n",
        "#v=1&amp;preset=lim&amp;cache.size=0.5%25&amp;policy=tds-d",
    ] {
        assert_eq!(Link::parse(text).unwrap(), clean, "{text}");
    }
}

#[test]
fn a_written_link_that_is_cut_anywhere_is_refused() {
    let custom = "#v=1&figure=custom&x=gamma&at=1,2&preset=lim";
    for whole in [BUSY, "#v=1&nodes=50&figure=lim-5a&preset=choudhary"] {
        for end in 1..whole.len() {
            assert!(Link::parse(&whole[..end]).is_err(), "{}", &whole[..end]);
        }
    }
    assert!(fault(&custom[..30]).contains("cut short"));
    assert!(fault(&BUSY[..14]).contains("cut short"));
}

#[test]
fn each_fault_is_named() {
    for (text, words) in [
        ("#v=2&hover=3&preset=next", "version 2 is newer"),
        ("#v=2", "version 2 is newer"),
        ("#v=1&gamma=4&open=week1.toml", "add a preset"),
        ("#v=1&seeds=1..5&preset=lim", "seeds: it belongs to a figure"),
        ("#v=one&preset=lim", "not a version"),
        ("#v=1&preset=lim&gam", "damaged or cut short: \"gam\""),
        ("#v=1&preset=lim&cache.size=5%2", "broken % escape"),
        ("#v=1&preset=lim&sources.node=%FF", "broken % escape"),
        ("#v=1&gama=2&preset=lim", "did you mean gamma?"),
        ("#v=1&veiw=split&preset=lim", "did you mean view?"),
        ("#v=1&set.gama=2&figure=lim-5a", "did you mean gamma?"),
        ("#v=1&vs.policy=best&preset=lim", "vs.policy: "),
        ("#v=1&vs=off&vs.policy=lru&preset=lim", "contradicts"),
        ("#v=1&seed=1&preset=lim&seed=2", "seed: it is given twice"),
        ("#v=1&t=-1&preset=lim", "not a time"),
        ("https://example.org/hopcache/", "no # part"),
        (&format!("#v=1&preset=lim&events={}", "1:on:1;".repeat(5000)), "too long"),
    ] {
        assert!(fault(text).contains(words), "{words}: {}", fault(text));
    }
}

#[test]
fn the_readable_part_leaves_out_what_is_faulty_or_may_be_cut() {
    let readable = |text| Link::parse(text).unwrap_err().readable.unwrap().to_string();
    assert_eq!(readable("#v=1&nodes=-3&seed=7&preset=leu"), "#v=1&seed=7&preset=leu");
    assert_eq!(readable("#v=1&seed=7&nodes=12"), "#v=1&seed=7&preset=lim");
}

#[test]
fn a_link_without_its_imported_data_names_the_file_and_cannot_run() {
    let link = Link::parse("#v=1&mobility.file=campus.tcl&preset=lim").unwrap();
    assert_eq!(link.files(), ["campus.tcl"]);
    assert!(link.validate().unwrap_err().to_string().contains("campus.tcl"));
}

#[test]
fn a_comparison_that_cannot_run_is_refused_by_its_own_key() {
    let link = Link::parse("#v=1&vs.policy=lru&preset=leu").unwrap();
    assert_eq!(link.validate().unwrap_err().key.as_deref(), Some("vs.policy"));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_text_survives_a_link(label in "\\PC{0,40}") {
        let link = Link::new(Scenario::preset("lim").unwrap().with("sources.node", label).unwrap());
        prop_assert_eq!(Link::parse(&link.to_string()), Ok(link));
    }

    #[test]
    fn an_edited_link_is_refused_or_can_be_written_again(at in 0..BUSY.len(), edit in "[&=%#.,;:a-z0-9é]{0,4}") {
        if let Ok(link) = Link::parse(&format!("{}{edit}{}", &BUSY[..at], &BUSY[at + 1..])) {
            prop_assert_eq!(Link::parse(&link.to_string()), Ok(link));
        }
    }
}
