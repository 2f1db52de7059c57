// Second chance, a policy alone: choose any protocol, and
// the policy "Your script". The oldest item goes, unless
// it has been used since it was last spared.

fn on_start() {
    this.queue = [];
    this.used = #{};
}

fn on_store(entry) {
    this.queue.push(entry.item);
}

fn on_hit(entry) {
    this.used[`${entry.item}`] = true;
}

fn on_full() {
    loop {
        let item = this.queue.shift();
        if this.used.remove(`${item}`) == () { return item; }
        count("spared", 1);
        this.queue.push(item);
    }
}

// An item can also leave because it has expired.
fn on_evict(entry) {
    let place = this.queue.index_of(entry.item);
    if place >= 0 { this.queue.remove(place); }
    this.used.remove(`${entry.item}`);
}
