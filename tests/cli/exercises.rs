//! `hopcache check`.

use crate::support::{Folder, rows};

/// One node beside its source asks for items 0, 1, 0, 1. With two slots, half are local hits.
const SCENE: &str = "v=1&nodes=1&range=5000&policy=lru&warmup=0&duration=9&workload.interval=inf\
                     &events=1:ask:0:0;2:ask:0:1;3:ask:0:0;4:ask:0:1";

fn link(keys: &str) -> String {
    format!("https://example.org/hop/#{SCENE}&{keys}&preset=lim")
}

fn exercise() -> String {
    link("cache.size=1&goal=local_hits%3E=2,hops%3C=0.5&allow=cache.size")
}

#[test]
fn a_folder_of_answers_is_judged_by_the_teachers_goal_and_rules() {
    let folder = Folder::new();
    let good = link("cache.size=2&t=3");
    folder.write("in/a/text.html", format!("<p>{}</p>", good.replace('&', "&amp;")));
    folder.write("in/b.txt", link("cache.size=1&goal=local_hits>=0"));
    folder.write("in/c.txt", link("cache.size=2&seed=5&goal=hops<=1&allow=seed"));
    folder.write("in/d.txt", &good[..good.len() - 12]);
    folder.write("in/e.pdf", b"%PDF-1.7\x00\xff");
    folder.write("in/.hidden", "");
    folder.run(&format!("save {good} --out in/f.toml"));
    let marks = rows(&folder.run(&format!("check {} in --format csv", exercise())));
    let expected = [
        ["in/a/text.html", "met", "2", "2", ""],
        ["in/b.txt", "not-met", "0", "1", "misses local_hits>=2; misses hops<=0.5"],
        ["in/c.txt", "not-allowed", "", "2", "seed is \"5\", not \"1\""],
        ["in/d.txt", "unchecked", "", "", "the link is cut short"],
        ["in/e.pdf", "unchecked", "", "", "it holds no link"],
        ["in/f.toml", "met", "2", "2", ""],
    ];
    assert_eq!(marks.len(), expected.len());
    for (mark, [cells @ .., note]) in marks.iter().zip(expected) {
        assert_eq!(["answer", "verdict", "local_hits", "cache.size"].map(|it| &mark[it]), cells);
        assert!(mark["note"].starts_with(note), "{mark:?}");
    }
    let table = folder.run(&format!("check {} in --allow seed", exercise()));
    assert!(table.ends_with("\n3 met, 1 not-met, 2 unchecked\n"), "{table}");
}

#[test]
fn a_list_names_each_answer_and_its_text_stays_text() {
    let folder = Folder::new();
    let (good, bad) = (link("cache.size=2"), link("cache.size=1"));
    folder.write("=list.csv", format!("id,link\ns1,{good}\n\u{1b}[2Js2,{bad}\n{good}\n"));
    let check = |rest: &str| folder.run(&format!("check {} =list.csv {rest}", exercise()));
    let marks = rows(&check("--format csv"));
    assert_eq!([&marks[0]["answer"], &marks[2]["answer"]], ["'=list.csv: s1", "'=list.csv:4"]);
    assert!(!check("").contains('\u{1b}'));
    let json: serde_json::Value =
        serde_json::from_str(&check(&format!("{bad} --format json"))).unwrap();
    assert_eq!((&json[0]["hops"], &json[3]["answer"]), (&0.5.into(), &"link 2".into()));
    let piped = folder.shell(&format!("hopcache check '{}' - < =list.csv", exercise()));
    assert!(piped.ends_with("2 met, 1 not-met\n"), "{piped}");
}

#[test]
fn answers_run_on_the_teachers_own_traces() {
    let folder = Folder::new();
    folder.write("log.csv", "time,client,item,size\n0,a,x,100\n4,a,x,100\n");
    let keys = "nodes=1&range=5000&policy=none&goal=local_hits>=1&allow=policy";
    folder.run(&format!("save #{keys}&preset=lim --set workload.file=log.csv --out set.toml"));
    let answer = "#v=1&policy=lru&duration=5&warmup=0&nodes=1&range=5000&workload.file=log.csv\
                  &open=set.toml&preset=lim";
    let marks = rows(&folder.run(&format!("check set.toml {answer} --format csv")));
    assert_eq!(marks[0]["verdict"], "met", "{marks:?}");
}

#[test]
fn an_answer_that_cannot_run_or_would_take_hours_does_not_hold_up_the_rest() {
    let set = "#v=1&duration=900&goal=served>=1&allow=duration,warmup&preset=chan";
    let answers = "#duration=3e8&preset=chan #warmup=1e6&preset=chan";
    let marks = rows(&Folder::new().run(&format!("check {set} {answers} {set} --format csv")));
    assert!(marks[0]["note"].contains("add --force"), "{marks:?}");
    assert!(marks[1]["note"].starts_with("warmup:"), "{marks:?}");
    assert_eq!(marks[2]["verdict"], "met");
}

#[test]
fn a_check_without_a_goal_or_without_answers_is_refused() {
    let folder = Folder::new();
    folder.write("in/.keep", "");
    assert!(folder.refused("check lim in").contains("has no goal"));
    let refused = |rest: &str| folder.refused(&format!("check {} {rest}", exercise()));
    assert!(refused("in").contains("there is no file in in"));
    assert!(refused("inn").contains("neither a file, a folder nor a link"));
    assert!(refused("in --allow sed").contains("did you mean seed?"));
}

#[test]
fn a_row_of_a_class_list_that_has_no_link_is_unchecked() {
    let (folder, good) = (Folder::new(), link("cache.size=2"));
    let lists = [
        ("a.csv", format!("id,link\ns1,{good}\ns2,\ns3,\"I was ill,\nsorry\"\n\ns4,{good}\n,\n")),
        ("b.txt", format!("s1 {good}\ns2\ns3\ns4 {good}\n")),
        ("c.csv", format!("s1;{good}\r\ns2;5\" disk\r\ns3\r\ns4;{good}")),
    ];
    for (file, list) in lists {
        folder.write(file, list);
        let marks = rows(&folder.run(&format!("check {} {file} --format csv", exercise())));
        let found = marks.iter().map(|it| format!("{} {}", it["answer"], it["verdict"]));
        let expected = ["s1 met", "s2 unchecked", "s3 unchecked", "s4 met"];
        assert_eq!(Vec::from_iter(found), expected.map(|it| format!("{file}: {it}")));
    }
    folder.write("letter.txt", format!("Dear teacher,\nhere it is: {good}\nRegards"));
    assert!(folder.run(&format!("check {} letter.txt", exercise())).ends_with("\n1 met\n"));
}

#[test]
fn a_saved_web_page_or_a_text_with_the_link_is_an_exercise_and_an_answer() {
    let folder = Folder::new();
    let page = |link: &str| {
        let scene = folder.run(&format!("save {link} --format json")).replace('<', "\\u003c");
        format!(
            "<!doctype html>\n<html><head><script>go('#v=1&preset=leu')</script></head><body>\
             <script type=\"application/json\" id=\"scene\">{scene}</script></body></html>"
        )
    };
    folder.write("set.html", page(&exercise()));
    folder.write("set.txt", format!("This week: {}.\n", exercise()));
    folder.write("answer.html", page(&link("cache.size=2")));
    for set in ["set.html", "set.txt"] {
        let table = folder.run(&format!("check {set} answer.html set.html"));
        assert!(table.ends_with("\n1 met, 1 not-met\n"), "{table}");
    }
    folder.write("two.txt", format!("{}\n{}", exercise(), link("seed=2")));
    assert!(folder.refused("check two.txt answer.html").contains("two.txt holds 2 links"));
}
