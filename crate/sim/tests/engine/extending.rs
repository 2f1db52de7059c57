//! The examples of docs/extending.md are the project's own code, which the other tests exercise.

use std::fs::read_to_string;
use std::path::Path;

#[test]
fn each_example_stands_word_for_word_in_the_file_that_it_names() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let page = read_to_string(root.join("docs/extending.md")).unwrap();
    let examples: Vec<_> = page.split("```rust\n// ").skip(1).collect();
    assert_eq!(examples.len(), page.matches("```rust").count());
    assert!(examples.len() >= 4);
    for example in examples {
        let (file, code) = example.split("```").next().unwrap().split_once('\n').unwrap();
        assert!(
            read_to_string(root.join(file)).unwrap().contains(code.trim()),
            "{file} has changed"
        );
    }
}
