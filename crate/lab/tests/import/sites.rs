//! A request's status, host and count.

use hopcache_lab::import::{Role, read};

use crate::support::*;

#[test]
fn the_columns_of_a_balancers_log_may_be_chosen_by_their_places() {
    let columns = [(Role::Time, "2"), (Role::Client, "4"), (Role::Item, "13"), (Role::Size, "12")];
    let file = import_with(input("balancer-a.log"), &choosing(&columns));
    assert_eq!(file.trace, opened("balancer-a.log").trace);
}

#[test]
fn any_status_but_a_documents_is_an_error() {
    let squid = ["200", "600", "999", "000"].map(|code| {
        format!("900792000.0 7 10.0.0.1 TCP_MISS/{code} 9 GET http://a.example/ - -\n")
    });
    assert_eq!(skipped(&import(squid.concat())), [("errors and redirects", 3)]);
    let table = |heading| format!("time,url,{heading}\n0,/a,200 OK\n1,/a,404 Not Found\n");
    assert_eq!(counts(&import(table("originStatus"))).0, 1);
    assert_eq!(counts(&import(table("outcome"))).0, 2);
    assert_eq!(counts(&import_with(table("outcome"), &choosing(&[(Role::Status, "3")]))).0, 1);
    assert_eq!(counts(&import_with(table("status"), &choosing(&[(Role::Status, "")]))).0, 2);
}

#[test]
fn a_host_tells_items_apart_unless_it_is_the_client() {
    let rows =
        "0,10.0.0.1:80,a.example,/x\n1,10.0.0.1:81,A.example:443,/x\n2,10.0.0.1:82,b.example,/x\n";
    let items = |text: String| (counts(&import(&text)).1, counts(&import(&text)).2);
    assert_eq!(items(format!("time,client,host,url\n{rows}")), (Some(1), 2));
    assert_eq!(items(format!("time,other,host,url\n{rows}")), (Some(3), 1));
    assert_eq!(items("time,user,host,url\n0,ann,a.example,/x\n1,ann,b.example,/x\n".into()).1, 1);
    let prefixed = LOG.lines().zip(1..).map(|(line, at)| format!("web{at} nginx[{at}]: {line}\n"));
    assert_eq!(import(String::from_iter(prefixed)).trace, import(LOG).trace);
}

#[test]
fn a_row_may_count_for_several_requests_up_to_the_limit() {
    let chosen = choosing(&[(Role::Count, "n")]);
    let table = |count| format!("time,key,n\n0,a,3\n1,b,0\n2,c,{count}\n");
    assert_warns(&import(table("2")), "not used: n");
    assert_eq!(counts(&import_with(table("2"), &chosen)), (5, None, 2, 2000, 2.0));
    for (count, words) in [("1e15", "more than the limit"), ("-1", "whole number")] {
        let error = read("file", table(count).as_bytes(), &chosen).unwrap_err();
        assert!(error.line == Some(4) && error.message.contains(words), "{error}");
    }
}
