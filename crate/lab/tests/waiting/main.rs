//! Waiting protocols on an invented contact trace, against each request's delay by earliest-arrival
//! search with instant transfers.

use hopcache_lab::import::{self, Options};
use hopcache_sim::{Scenario, Simulation};

#[test]
fn wait_and_epidemic_give_each_request_s_exact_delay_to_within_a_second() {
    let mut world = Scenario::preset("lim").unwrap();
    let files = [
        ("poisson-20.txt", include_str!("poisson-20.txt")),
        ("requests.csv", include_str!("requests.csv")),
    ];
    for (name, text) in files {
        import::read(name, text.as_bytes(), &Options::default())
            .unwrap()
            .recording()
            .attach(&mut world, name);
    }
    let changes =
        [("channel", "timed"), ("sources.node", "0"), ("policy", "none"), ("timeout", "60000")];
    world.edit(changes.into_iter().chain([("warmup", "0"), ("duration", "60000")])).unwrap();
    for (protocol, column) in [("wait", 1), ("epidemic", 2)] {
        let mut simulation =
            Simulation::new(&world.clone().with("protocol", protocol).unwrap()).unwrap();
        simulation.start_recording().unwrap();
        assert_eq!(simulation.run().served, 300);
        for (row, line) in
            simulation.take_records().iter().zip(include_str!("delays.csv").lines().skip(1))
        {
            let exact: f64 = line.split(',').nth(column).unwrap().parse().unwrap();
            assert!(
                (row.latency_ms.unwrap() / 1e3 - exact).abs() < 1.0,
                "{protocol}: {row:?}, not {line}"
            );
        }
    }
}
