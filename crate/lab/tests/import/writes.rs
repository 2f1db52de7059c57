//! A log's writes are kept apart from its reads.

use hopcache_lab::document::{self, Document, Syntax};
use hopcache_lab::import::{Content, Imported, Recording, Trace};
use hopcache_lab::link::Link;
use hopcache_sim::Scenario;
use hopcache_sim::recording::LoggedWrite;

use crate::support::*;

const TABLE: &str = "time,method,url,status
90,PUT,/a,200
100,GET,/a,200
107.5,DELETE,/b,204
101,GET,/b,200
102,POST,/a,200
103,POST,/never-read,200
104,PUT,/a,403
105,HEAD,/a,200
110,GET,/b,200
";

fn writes(file: &Imported) -> Vec<(f64, u32)> {
    file.recording().writes().iter().map(|it| (it.time, it.item)).collect()
}

#[test]
fn successful_writes_to_items_that_are_read_are_kept_from_the_first_read_on() {
    let file = import(TABLE);
    assert_eq!(requests(&file), [(0.0, 0, 1), (1.0, 1, 0), (10.0, 2, 0)]);
    assert_eq!(writes(&file), [(2.0, 1), (7.5, 0)]);
    assert!(matches!(file.summary.content, Content::Requests { writes: 2, items: 2, .. }));
    let early = import_with(TABLE, &options(|it| it.to = "5".parse().ok()));
    assert_eq!(writes(&early), [(2.0, 0)]);
    let put = LOG.to_owned() + "h - - [18/Jul/1998:20:00:09 +0000] \"PUT /a.html HTTP/1.0\" 201 0";
    assert_eq!(writes(&import(put)), [(9.0, 1)]);
}

#[test]
fn writes_outlast_packing_and_saving_but_not_another_log() {
    let recording = import(TABLE).recording();
    assert_eq!(Recording::unpack(&recording.pack()).as_ref(), Ok(&recording));
    assert_eq!(Trace::unpack(&recording.pack()).as_ref(), Ok(recording.trace()));
    let mut scenario = Scenario::preset("lim").unwrap();
    recording.attach(&mut scenario, "log");
    let saved = document::write(&Link::new(scenario), Syntax::Toml);
    let mut scenario = Document::read("saved", saved.as_bytes()).unwrap().link.scenario;
    assert_eq!(&scenario.writes()[..], recording.writes());
    assert!(scenario.attach_writes([LoggedWrite { time: 0.0, item: 2 }].into()).is_err());
    import(LOG).recording().attach(&mut scenario, "log");
    assert!(scenario.writes().is_empty());
}
