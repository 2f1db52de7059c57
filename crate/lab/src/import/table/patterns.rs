//! Tables without a header, told by their values.

use super::operations::{Operation, goes_up};
use super::sample::{Sample, number, spread};
use super::times;
use crate::import::Role::{self, *};
use crate::import::scans::SOCIOPATTERNS;
use crate::import::{Kind, Rows};

pub(super) struct Pattern {
    pub rows: Rows,
    pub roles: Vec<(Role, usize)>,
    /// The readings that remain, if the values leave several.
    pub doubt: Option<String>,
}

fn in_order(rows: Rows, roles: &[Role], columns: &[usize]) -> Pattern {
    Pattern {
        rows,
        roles: roles.iter().copied().zip(columns.iter().copied()).collect(),
        doubt: None,
    }
}

/// `wanted` settles what could be contacts as well as requests.
pub(super) fn recognise(sample: &Sample, width: usize, wanted: Option<Kind>) -> Option<Pattern> {
    fixes(sample, width)
        .or_else(|| ratings(sample, width))
        .or_else(|| storage(sample, width))
        .or_else(|| link_events(sample, width))
        .or_else(|| spans(sample, width))
        .or_else(|| sightings(sample, width))
        .or_else(|| triples(sample, width, wanted))
}

fn is_id(sample: &Sample, column: usize) -> bool {
    sample
        .cells(column)
        .all(|cell| !cell.is_empty() && number(cell).is_none_or(|it| it.fract() == 0.0))
}

/// The share of one column's values that another has too.
fn shared(sample: &Sample, [a, b]: [usize; 2]) -> f64 {
    let (a, b) = (sample.values(a), sample.values(b));
    a.intersection(&b).count() as f64 / a.len().min(b.len()) as f64
}

fn meets_itself(sample: &Sample, [a, b]: [usize; 2]) -> bool {
    sample.cells(a).zip(sample.cells(b)).filter(|(a, b)| a == b).count() * 20 > sample.len()
}

/// Whether two columns hold numbers of one size, as the ids of one set of nodes are.
fn are_alike(sample: &Sample, columns: [usize; 2]) -> bool {
    let [a, b] = columns.map(|column| sample.numbers(column).map(|all| spread(all)[2]));
    a.zip(b).is_some_and(|(a, b)| a <= 10.0 * (b + 1.0) && b <= 10.0 * (a + 1.0))
}

/// Tries the reading that `pair` met at `time`. Nodes appear on both sides, and times on neither.
fn may_meet(sample: &Sample, pair: [usize; 2], time: usize) -> bool {
    let overlap = shared(sample, pair);
    pair.iter().all(|&it| is_id(sample, it) && shared(sample, [it, time]) <= overlap.max(0.5))
        && !meets_itself(sample, pair)
}

/// Two fine numbers side by side that hardly change, a time, and perhaps a node in front.
fn fixes(sample: &Sample, width: usize) -> Option<Pattern> {
    let angle = |column: usize| {
        let is_fine = |cell: &str| cell.split_once(['.', ',']).is_some_and(|it| it.1.len() >= 3);
        sample.most(column, is_fine).then_some(())?;
        let middle = spread(sample.cells(column).filter_map(number).collect())[1];
        let is_near = |cell: &str| number(cell).is_some_and(|it| (it - middle).abs() < 1.0);
        (middle.abs() <= 180.0 && sample.most(column, is_near)).then_some(middle.abs())
    };
    let (at, first, second) =
        (1..width).find_map(|at| Some((at - 1, angle(at - 1)?, angle(at)?)))?;
    // Such small numbers are more likely a server's timings.
    (first.max(second) > 1.0).then_some(())?;
    let is_written = |column| sample.numbers(column).is_none();
    let stamped = (0..width).rev().filter(|&column| sample.is_stamped(column));
    let time = stamped.max_by_key(|&column| (is_written(column), sample.values(column).len()))?;
    let node = (0..at).find(|&column| {
        let numbers_rows = sample.counts_up(column) && sample.values(time).len() > 1;
        column != time
            && is_id(sample, column)
            && !numbers_rows
            && !sample.most(column, times::is_day)
    });
    let angles = if first > 90.0 { [Lon, Lat] } else { [Lat, Lon] };
    let mut pattern = in_order(Rows::Fixes, &[Time, angles[0], angles[1]], &[time, at, at + 1]);
    pattern.roles.extend(node.map(|node| (Node, node)));
    pattern.doubt = (first.max(second) <= 90.0).then(|| {
        let (a, b) = (at + 1, at + 2);
        format!("columns {a} and {b} may be latitude and longitude (lat={a},lon={b}), or the other way round (lon={a},lat={b})")
    });
    Some(pattern)
}

/// MovieLens and its like: user, item, stars, time.
fn ratings(sample: &Sample, width: usize) -> Option<Pattern> {
    let stars = sample.numbers(2).filter(|_| width == 4 && sample.is_stamped(3))?;
    let is_rating = |it: &f64| (0.0..=10.0).contains(it) && (it * 2.0).fract() == 0.0;
    (is_id(sample, 0) && is_id(sample, 1) && stars.iter().all(is_rating)).then_some(())?;
    let doubt = (stars.iter().all(|&it| it == 1.0) && may_meet(sample, [0, 1], 3)).then(|| {
        "the rows may be requests (client=1,item=2,time=4) or contacts (node=1,peer=2,time=4)"
            .into()
    });
    Some(Pattern { doubt, ..in_order(Rows::Requests, &[Client, Item, Time], &[0, 1, 3]) })
}

/// Twitter's cache traces and Microsoft Research's block traces, which both have seven columns.
fn storage(sample: &Sample, width: usize) -> Option<Pattern> {
    let fits = |operation: usize, numbers: [usize; 3]| {
        width == 7
            && sample.most(operation, |cell| Operation::named(cell).is_some())
            && numbers.into_iter().all(|column| sample.numbers(column).is_some())
    };
    if fits(5, [0, 2, 3]) {
        Some(in_order(Rows::Requests, &[Time, Item, Size, Client], &[0, 1, 3, 4]))
    } else {
        fits(3, [0, 4, 5]).then(|| in_order(Rows::Requests, &[Time, Item, Size], &[0, 4, 5]))
    }
}

fn link_events(sample: &Sample, width: usize) -> Option<Pattern> {
    let fits = width == 4 && sample.is_ordered(0) && sample.most(3, |it| goes_up(it).is_some());
    fits.then(|| in_order(Rows::Contacts, &[Time, Node, Peer], &[0, 1, 2]))
}

/// Haggle and its like: two nodes, and a start and an end behind or before them.
fn spans(sample: &Sample, width: usize) -> Option<Pattern> {
    let fits = |&[a, b, start, end]: &[usize; 4]| {
        let (starts, ends) = (sample.seconds(start), sample.seconds(end));
        let lengths: Vec<_> = starts.iter().zip(&ends).map(|(start, end)| end - start).collect();
        let is_whole = lengths.len() == sample.len();
        let ([shortest, usual, longest], [first, _, last]) = (spread(lengths), spread(starts));
        // Haggle's fifth column numbers each pair's contacts, and its sixth is the time since the last.
        let is_numbered = (width, start) == (6, 2)
            && sample.rows.iter().all(|row| row.len() == 6 && (row[4] != "1" || row[5] == "0"))
            && sample.values(4).contains("1");
        let are_brief = usual * 4.0 < last - first;
        let are_nodes =
            sample.pairs([a, b]) < sample.len() || (are_brief && shared(sample, [a, b]) >= 0.3);
        let are_dates = sample.is_stamped(start) && sample.is_stamped(end);
        let distinct =
            |columns: [usize; 2]| columns.map(|it| sample.values(it).len()).iter().sum::<usize>();
        let are_spans = are_nodes
            && longest > 0.0
            && usual < last - first
            && distinct([a, b]) <= distinct([start, end]);
        is_whole
            && is_id(sample, a)
            && is_id(sample, b)
            && !meets_itself(sample, [a, b])
            && shortest >= 0.0
            && (is_numbered || are_dates || are_spans)
    };
    let columns = [[0, 1, 2, 3], [2, 3, 0, 1]].into_iter().filter(|_| width >= 4).find(fits)?;
    Some(in_order(Rows::Contacts, &[Node, Peer, Time, End], &columns))
}

fn is_scanned(sample: &Sample, column: usize) -> bool {
    let in_step =
        |times: Vec<f64>| times.iter().all(|time| (time - times[0]) % SOCIOPATTERNS == 0.0);
    sample.values(column).len() > 1
        && sample.is_ordered(column)
        && sample.numbers(column).is_some_and(in_step)
}

/// Edges with the time last, as network archives keep them, perhaps after a weight of 1.
fn sightings(sample: &Sample, width: usize) -> Option<Pattern> {
    let time = width.checked_sub(1)?;
    (width == 3 || (width == 4 && sample.cells(2).all(|weight| weight == "1"))).then_some(())?;
    sample.numbers(time)?;
    let in_order_of_time = is_scanned(sample, time) && !sample.is_ordered(0);
    let overlap = shared(sample, [0, 1]);
    // Such lists are often sorted by their pairs. An item would keep its size.
    let in_order_of_pairs = overlap >= 0.3
        && overlap > 2.0 * shared(sample, [1, time])
        && sample.pairs([0, 1]) < sample.len()
        && sample.pairs([1, time]) > 2 * sample.values(1).len()
        && sample.values(time).len() > sample.values(0).len();
    let fits = (in_order_of_time || in_order_of_pairs)
        && is_id(sample, 0)
        && is_id(sample, 1)
        && !meets_itself(sample, [0, 1]);
    fits.then(|| in_order(Rows::Contacts, &[Node, Peer, Time], &[0, 1, time]))
}

/// `time id size` and perhaps the item's categories, or SocioPatterns' `time node node` and perhaps
/// each node's groups.
fn triples(sample: &Sample, width: usize, wanted: Option<Kind>) -> Option<Pattern> {
    let thirds = sample.numbers(0).and(sample.numbers(2))?;
    let has_groups = width >= 5 && (3..width).all(|column| sample.numbers(column).is_none());
    let is_category = |column| {
        sample.numbers(column).is_some_and(|it| it.iter().all(|it| (0.0..20.0).contains(it)))
    };
    ((has_groups || (3..width).all(is_category))
        && sample.is_ordered(0)
        && is_id(sample, 1)
        && is_id(sample, 2))
    .then_some(())?;
    // BonnMotion's nodes that stand still are all at time 0.
    let is_timed = sample.cells(0).any(|cell| number(cell) != Some(0.0));
    let is_scanned = is_scanned(sample, 0);
    let (usual_third, are_alike) = (spread(thirds)[1], are_alike(sample, [1, 2]));
    let (ids, overlap) = (sample.values(1).len(), shared(sample, [1, 2]));
    let keeps_its_size = (sample.pairs([1, 2]) - ids) * 10 <= ids && usual_third > 0.0;
    let are_ids = sample.repeats(1) || sample.counts_up(1) || (is_timed && !are_alike);
    let are_nodes = are_alike && (width == 3 || has_groups) && !meets_itself(sample, [1, 2]);
    let are_contacts = are_nodes && (is_scanned || (overlap >= 0.3 && !keeps_its_size));
    let are_requests = !has_groups
        && keeps_its_size
        && are_ids
        && (!are_nodes || (overlap < 0.3 && (!is_scanned || ids >= 5)));
    // With more numbers, it could as well be `time node x y`.
    (width == 3 || has_groups || (are_requests && !are_alike && usual_third >= 1000.0))
        .then_some(())?;
    let contacts = in_order(Rows::Contacts, &[Time, Node, Peer], &[0, 1, 2]);
    let requests = in_order(Rows::Requests, &[Time, Item, Size], &[0, 1, 2]);
    Some(match (are_contacts, are_requests, wanted) {
        (true, false, _) => contacts,
        (false, true, _) | (.., Some(Kind::Requests)) => requests,
        (.., Some(Kind::Movement)) if are_nodes && is_scanned => contacts,
        _ => {
            let roles = [contacts.roles, requests.roles].concat();
            Pattern { rows: Rows::Requests, roles, doubt: Some(readings_of_triples(sample)?) }
        }
    })
}

/// The readings of three columns that hold up when they are tried on the first rows.
fn readings_of_triples(sample: &Sample) -> Option<String> {
    let distinct = |column| sample.values(column).len();
    let changes_size = sample.pairs([1, 2]) > 2 * distinct(1);
    let time_is_last =
        distinct(2) > distinct(0) && (changes_size || distinct(0) * 4 <= distinct(2));
    let are_peers = are_alike(sample, [1, 2]) && (!time_is_last || shared(sample, [1, 2]) >= 0.3);
    let readings = [
        ("requests (time=1,item=2,size=3)", !changes_size),
        ("contacts (time=1,node=2,peer=3)", are_peers && may_meet(sample, [1, 2], 0)),
        ("contacts (time=3,node=1,peer=2)", time_is_last && may_meet(sample, [0, 1], 2)),
        ("requests (time=3,client=1,item=2)", time_is_last),
    ];
    let fitting: Vec<_> = readings.into_iter().filter(|it| it.1).map(|it| it.0).collect();
    (!fitting.is_empty()).then(|| format!("the rows may be {}", fitting.join(" or ")))
}
