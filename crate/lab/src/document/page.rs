//! The scenario inside a web page that Hopcache has saved.

const OPENING: &[u8] = br#"<script type="application/json" id="scene">"#;

/// The JSON of the scenario, if `page` is such a page.
pub fn scene_in_page(page: &[u8]) -> Option<&[u8]> {
    let is_markup = page.strip_prefix("\u{feff}".as_bytes()).unwrap_or(page).starts_with(b"<!");
    let start = is_markup.then(|| memchr::memmem::rfind(page, OPENING))?? + OPENING.len();
    let scene = &page[start..];
    Some(&scene[..memchr::memmem::find(scene, b"</script>").unwrap_or(scene.len())])
}
