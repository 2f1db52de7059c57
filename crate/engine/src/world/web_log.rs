//! A generated stand-in for a server's log of which only the counts and sizes are known.
//!
//! The rest is assumed: log-normal sizes that do not depend on popularity, Zipf popularity, and no
//! locality.

use super::alias::AliasTable;
use super::items::zipf_weights;
use super::recording::{LoggedRequest, RequestTrace};
use crate::error::{Error, require};
use crate::random::{Purpose, Stream};
use crate::settings;
use crate::settings::Values;

settings! {
    /// What is known of the log.
    pub(crate) struct WebLog {
        "Requests" {
            requests: u32 = "web.requests", "79943", "", integer(2, 20_000_000), if stands_in;
                "Requests in the log", "They are spread over the whole run, and over all nodes.";
            documents: u32 = "web.documents", "7713", "", integer(2, 1_000_000), if stands_in;
                "Documents in the log", "Each is asked for at least once.";
            bytes: u64 = "web.bytes", "65345646", "B", integer(2, 1_000_000_000_000_000), if stands_in;
                "Size of all documents", "Their sizes are log-normal, and add up to this.";
            smallest: u32 = "web.size_min", "4", "B", integer(1, 1_000_000_000), if stands_in;
                "Smallest document", "One document has this size, and none is smaller.";
            largest: u32 = "web.size_max", "159258", "B", integer(1, 1_000_000_000), if stands_in;
                "Largest document", "One document has this size, and none is larger.";
        }
    }
}

fn stands_in(all: &Values) -> bool {
    all.is("workload.file", "") && all.is("workload.model", "web")
}

/// Of the sizes' logarithms.
const SIGMA: f64 = 1.0;

impl WebLog {
    /// None unless it stands in for the run's requests.
    pub fn in_force(values: &Values) -> Option<Self> {
        stands_in(values).then(|| Self::read(values))
    }

    pub fn check(&self) -> Result<(), Error> {
        require(self.documents <= self.requests, "web.documents", || {
            "each document is asked for; use at most as many as web.requests".into()
        })?;
        let (smallest, largest) = (u64::from(self.smallest), u64::from(self.largest));
        require(smallest <= largest, "web.size_min", || {
            format!("it is above web.size_max ({largest}); lower it or raise that")
        })?;
        let others = u64::from(self.documents) - 1;
        let (least, most) = (smallest * others + largest, largest * others + smallest);
        require((least..=most).contains(&self.bytes), "web.bytes", || {
            format!("documents of these sizes cannot add up to that; use {least} to {most}")
        })
    }

    pub fn generate(&self, seed: u64, zipf: f64, duration: f64) -> RequestTrace {
        let mut choices = Stream::new(seed, Purpose::Choices, 0);
        let popularity = AliasTable::new(&zipf_weights(self.documents, zipf));
        // A log lists only documents that were asked for, so each gets one request to begin with.
        let mut counts = vec![1usize; self.documents as usize];
        for _ in self.documents..self.requests {
            counts[popularity.draw(&mut choices) as usize] += 1;
        }
        counts.sort_unstable_by(|a, b| b.cmp(a));
        let mut items: Vec<_> =
            (0..).zip(counts).flat_map(|(item, n)| std::iter::repeat_n(item, n)).collect();
        choices.shuffle(&mut items);

        let mut arrivals = Stream::new(seed, Purpose::Arrivals, 0);
        let mut time = 0.0;
        let arrive = |item| {
            time += arrivals.exponential(1.0);
            LoggedRequest { time, client: arrivals.below(u32::MAX), item }
        };
        let mut requests: Vec<_> = items.into_iter().map(arrive).collect();
        let stretch = duration / (time + 1.0);
        requests.iter_mut().for_each(|request| request.time *= stretch);
        RequestTrace { sizes: self.sizes(seed), requests }
    }

    fn sizes(&self, seed: u64) -> Vec<u32> {
        let Self { documents, bytes, smallest, largest, .. } = *self;
        let mut random = Stream::new(seed, Purpose::Sizes, 0);
        let draws: Vec<_> = (2..documents).map(|_| libm::exp(SIGMA * random.normal())).collect();
        let wanted = bytes - u64::from(smallest + largest);
        let scale = wanted as f64 / draws.iter().sum::<f64>();
        let mut sizes: Vec<_> =
            draws.iter().map(|draw| ((draw * scale) as u32).clamp(smallest, largest)).collect();
        // Rounding and clamping leave the total off, so all that can move share the difference.
        let mut missing = wanted as i64 - sizes.iter().copied().map(i64::from).sum::<i64>();
        while missing != 0 {
            let bound = if missing > 0 { largest } else { smallest };
            let movable = sizes.iter().filter(|&&size| size != bound).count() as i64;
            let share = (missing.abs() / movable).max(1);
            for size in &mut sizes {
                let most = share.min(missing.abs());
                let change = (i64::from(bound) - i64::from(*size)).clamp(-most, most);
                (*size, missing) = ((i64::from(*size) + change) as u32, missing - change);
            }
        }
        sizes.extend([smallest, largest]);
        random.shuffle(&mut sizes);
        sizes
    }
}
