// Spray and Wait: a few nodes carry each request until one of them meets a holder,
// and a few carry the item back. It needs channel=timed or wifi, and a long timeout.
const COPIES = setting("copies", 6, 1, 1000, "How many nodes may carry one request.");

fn on_request(request) {
    carry(request, COPIES);
}

// A carrier that has several copies gives half to a node that has none.
// With one left, it waits to meet a holder or, with the item, the requester.
fn on_share(bundle, peer) {
    bundle.copies / 2
}
