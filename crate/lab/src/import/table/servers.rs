//! The logs of proxies, load balancers and object stores, whose columns are fixed.

use std::borrow::Cow;

use super::cells::{BLANKS, split};
use crate::import::{Format, time};

type Row<'a> = Vec<Cow<'a, str>>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Server {
    Squid,
    /// Amazon's Application Load Balancer.
    Alb,
    /// Its classic one, whose lines lack the first word.
    Elb,
    Haproxy,
    S3,
}

const ALB: &str = "protocol time balancer client backend wait_in wait_backend wait_out status \
                   backend_status received bytes request user_agent";

impl Server {
    pub const ALL: [Self; 5] = [Self::Squid, Self::Alb, Self::Elb, Self::Haproxy, Self::S3];

    /// Its format, and its headings with spaces between.
    pub fn layout(self) -> (Format, &'static str) {
        match self {
            Self::Squid => (Format::SquidLog, "time elapsed client status bytes method url"),
            Self::Alb => (Format::AlbLog, ALB),
            Self::Elb => (Format::ElbLog, ALB.trim_start_matches("protocol ")),
            Self::Haproxy => {
                (Format::HaproxyLog, "client time frontend backend timers status bytes request")
            }
            Self::S3 => (
                Format::S3Log,
                "owner bucket time client requester request_number operation stored_as request \
                 status error sent size",
            ),
        }
    }

    /// None if the line is not one of its requests.
    pub fn split(self, line: &str) -> Option<Row<'_>> {
        match self {
            Self::Squid => squid(line),
            Self::Alb => amazon(line, 1),
            Self::Elb => amazon(line, 0),
            Self::Haproxy => haproxy(line),
            Self::S3 => s3(line),
        }
    }
}

fn squid(line: &str) -> Option<Row<'_>> {
    let mut words = line.split_ascii_whitespace();
    let [time, elapsed, client, result, bytes, method, url] = [(); 7].map(|()| words.next());
    let (code, status) = result?.split_once('/')?;
    let is_number = |word: &str| word.bytes().all(|it| it.is_ascii_digit() || b".,-".contains(&it));
    let cells = [time?, elapsed?, client?, status, bytes?, method?, url?];
    let fits = [time?, elapsed?, status, bytes?].into_iter().all(is_number)
        && status.len() == 3
        && code.starts_with(char::is_alphabetic);
    fits.then(|| cells.map(Cow::from).into())
}

/// `time` is the place of the time. What follows the request has quotes of its own.
fn amazon(line: &str, time: usize) -> Option<Row<'_>> {
    let (before, request, after) = around_request(line)?;
    let mut cells: Row = before.split_ascii_whitespace().take(20).map(Cow::from).collect();
    (cells.len() == time + 11 && time::date(&*cells[time]).is_some()).then_some(())?;
    cells[time + 2] = cells[time + 2].rsplit_once(':')?.0.to_owned().into();
    cells.extend([request, after.split('"').nth(1).unwrap_or_default()].map(Cow::from));
    Some(cells)
}

/// `... client:port [date] frontend backend/server 1/2/3/4/5 status bytes ... "request"`
fn haproxy(line: &str) -> Option<Row<'_>> {
    let (before, request, _) = around_request(line)?;
    let words: Vec<_> = before.split_ascii_whitespace().take(30).collect();
    let fits = |it: &&[&str]| it[1].starts_with('[') && it[4].matches('/').count() == 4;
    let mut cells = words.windows(7).find(fits)?.to_vec();
    cells[0] = cells[0].rsplit_once(':')?.0;
    Some(cells.into_iter().chain([request]).map(Cow::from).collect())
}

/// `owner bucket [date] client requester id REST.GET.OBJECT key "request" status error sent size ...`
fn s3(line: &str) -> Option<Row<'_>> {
    let (who, rest) = line.split_once(" [")?;
    let ((owner, bucket), (date, rest)) = (who.trim().split_once(' ')?, rest.split_once("] ")?);
    let (before, request, after) = around_request(rest)?;
    let mut cells: Row = [owner, bucket, date].map(Cow::from).into();
    cells.extend(split(before, BLANKS).filter(|it| it.len() == 5 && it[3].contains('.'))?);
    cells
        .extend([request].into_iter().chain(after.split_ascii_whitespace().take(4)).map(Cow::from));
    (cells.len() == 13 && time::date(date).is_some()).then_some(cells)
}

/// What stands before, inside and after a line's first quotes.
fn around_request(line: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = line.split_once('"')?;
    let (request, after) = rest.split_once('"')?;
    Some((before, request.trim(), after))
}
