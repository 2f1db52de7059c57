//! Which requests a cache could answer.
//!
//! Chan et al. keep the requests for static documents and remove "dynamic queries such as JSP, ASP
//! and CGI pages". Requests that fetch no document go too.

use super::hosts;

const SCRIPTS: [&str; 10] = ["cgi", "pl", "php", "jsp", "asp", "aspx", "ashx", "cfm", "do", "fcgi"];

/// The reason to leave a request out, if there is one.
pub(in crate::import) fn objection(
    is_get: bool,
    status: u32,
    dynamic: bool,
) -> Option<&'static str> {
    if !is_get {
        Some("methods other than GET")
    } else if !matches!(status, 200 | 203 | 206 | 304) {
        Some("errors and redirects")
    } else {
        dynamic.then_some("dynamic pages")
    }
}

/// Whether a request of this method and status changed its document.
pub(in crate::import) fn is_write(method: &[u8], status: u32) -> bool {
    let is = |name: &&str| method.eq_ignore_ascii_case(name.as_bytes());
    status < 400 && ["POST", "PUT", "PATCH", "DELETE"].iter().any(is)
}

/// Whether an item is a path or a URL, with its scheme or without, and not a cache's key.
pub(in crate::import) fn is_url(item: &[u8]) -> bool {
    let host = memchr::memchr(b'/', item).map(|end| &item[..end]);
    host.is_some_and(|host| host.is_empty() || hosts::is_domain(host) || host.ends_with(b":"))
}

pub(in crate::import) fn is_dynamic(url: &[u8]) -> bool {
    let is_script = |part: &[u8]| {
        let extension = match part.iter().rposition(|&byte| byte == b'.') {
            Some(dot) => &part[dot + 1..],
            None => return part.eq_ignore_ascii_case(b"cgi-bin"),
        };
        SCRIPTS.iter().any(|it| extension.eq_ignore_ascii_case(it.as_bytes()))
    };
    // A proxy logs the host too, and Poland's are not Perl scripts.
    let host_parts =
        if hosts::has_scheme(url) { 3 } else { usize::from(!url.starts_with(b"cgi-bin")) };
    url.contains(&b'?')
        || url.split(|byte| matches!(byte, b'/' | b';')).skip(host_parts).any(is_script)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn queries_and_scripts_are_dynamic_and_documents_are_not() {
        for url in ["/a?b", "/cgi-bin/map/x", "/a.JSP;id=1", "/index.php/page", "http://a.pl/b.asp"]
        {
            assert!(is_dynamic(url.as_bytes()), "{url}");
        }
        for url in ["/", "/php/logo.gif", "/a.html", "http://example.pl/", "/plan.pdf"] {
            assert!(!is_dynamic(url.as_bytes()), "{url}");
        }
    }
}
