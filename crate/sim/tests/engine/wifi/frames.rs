//! What the trace says of a hop: that it was sent, whether it was received, and in which frames.

use super::*;

/// The frames and receipts of one request. `>` marks a frame that was received, and `x` one lost.
fn hops(run: &Run, wanted: u32) -> String {
    let tell = |event: &TraceEvent| match *event {
        TraceEvent::Frame { request, frame, from, to, received, .. } if request == Some(wanted) => {
            Some(format!("{frame:?} {from}{}{to}", if received { '>' } else { 'x' }))
        }
        TraceEvent::Receive { request, kind, node, .. } if request == Some(wanted) => {
            Some(format!("{node} has {kind:?}"))
        }
        _ => None,
    };
    run.trace.iter().filter_map(tell).collect::<Vec<_>>().join(", ")
}

#[test]
fn a_hop_is_four_frames_and_is_received_before_its_ack() {
    let scenario = drawn(&CHAIN[..2], "1:ask:0:1", "");
    assert_eq!(
        hops(&Run::of(&scenario), 0),
        "Rts 0>1, Cts 1>0, Data 0>1, 1 has Request, Ack 1>0, \
         Rts 1>0, Cts 0>1, Data 1>0, 0 has Data, Ack 0>1"
    );
    assert_eq!(hops(&Run::of(&with(scenario, "channel=ideal")), 0), "1 has Request, 0 has Data");
}

#[test]
fn a_hop_to_a_node_that_has_left_is_sent_and_not_received() {
    let run = Run::of(&drawn(CHAIN, "200:move:1:7000:0;200.1:ask:0:2", "routing=dsdv"));
    assert_eq!(run.sends(MessageKind::Request), [(0, vec![1])]);
    assert_eq!(hops(&run, 0), ["Rts 0x1"; 7].join(", "));
}
