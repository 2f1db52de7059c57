//! Tables for documents, as Markdown and LaTeX. Users' text stays text in both.

/// Rows of text under a heading.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    caption: String,
    /// The heading, and then the rows.
    lines: Vec<Vec<String>>,
    /// How many columns, from the left, name the row. The others hold numbers.
    names: usize,
}

impl Table {
    /// `lines` start with the heading. Their first `names` cells name a row, and the rest are numbers.
    pub fn new(caption: impl Into<String>, lines: Vec<Vec<String>>, names: usize) -> Self {
        Self { caption: caption.into(), lines, names }
    }

    /// The caption as a paragraph, and a table as GitHub and Pandoc read it.
    pub fn to_markdown(&self) -> String {
        let mut lines = self.written(in_markdown, " | ").map(|line| format!("| {line} |\n"));
        let (head, rule) = (lines.next().unwrap_or_default(), self.alignments("---|", "--:|"));
        format!(
            "{}\n\n{head}|{rule}\n{}",
            escaped(&self.caption, in_markdown),
            String::from_iter(lines)
        )
    }

    /// A `table` environment, which needs the package booktabs.
    pub fn to_latex(&self) -> String {
        let mut lines = self.written(in_latex, " & ").map(|line| format!("    {line} \\\\\n"));
        let (head, columns) = (lines.next().unwrap_or_default(), self.alignments("l", "r"));
        let (caption, rows) = (escaped(&self.caption, in_latex), String::from_iter(lines));
        format!(
            "% Needs \\usepackage{{booktabs}}\n\\begin{{table}}\n  \\centering\n  \\caption{{{caption}}}\n  \
             \\begin{{tabular}}{{{columns}}}\n    \\toprule\n{head}    \\midrule\n{rows}    \\bottomrule\n  \
             \\end{{tabular}}\n\\end{{table}}\n"
        )
    }

    fn written(&self, escape: Escape, between: &str) -> impl Iterator<Item = String> {
        let cells =
            move |line: &Vec<String>| Vec::from_iter(line.iter().map(|it| escaped(it, escape)));
        self.lines.iter().map(move |line| cells(line).join(between))
    }

    fn alignments(&self, left: &str, right: &str) -> String {
        let columns = self.lines.first().map_or(0, Vec::len);
        (0..columns).map(|column| if column < self.names { left } else { right }).collect()
    }
}

type Escape = fn(char) -> Option<String>;

fn escaped(text: &str, escape: Escape) -> String {
    let plain = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    plain.map(|c| escape(c).unwrap_or_else(|| c.into())).collect()
}

fn in_markdown(c: char) -> Option<String> {
    "\\|*_`[]<>&#~$".contains(c).then(|| format!("\\{c}"))
}

fn in_latex(c: char) -> Option<String> {
    let math = match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => return Some(format!("\\{c}")),
        // At the start of a row, these would be read as options of the line break before it.
        '[' | '*' => return Some(format!("{{{c}}}")),
        '~' => return Some("\\textasciitilde{}".into()),
        '^' => return Some("\\textasciicircum{}".into()),
        '<' | '>' | '|' => return Some(format!("${c}$")),
        '\\' => "\\backslash",
        '−' => "-",
        '±' => "\\pm",
        '×' => "\\times",
        '∞' => "\\infty",
        '†' => "\\dagger",
        'µ' | 'μ' => "\\mu",
        'Γ' => "\\Gamma",
        'Δ' => "\\Delta",
        'θ' => "\\theta",
        'σ' => "\\sigma",
        _ => return None,
    };
    Some(format!("${math}$"))
}

#[cfg(test)]
mod tests {
    use hopcache_sim::metrics::measures;
    use hopcache_sim::scenario::settings;

    use super::*;

    fn table() -> Table {
        let lines = [["Scheme", "Energy (µJ)"], ["[a]_1 & <b>|\\\n", "−2.0 ± 0.5"]];
        Table::new("95% of it", lines.map(|line| line.map(String::from).to_vec()).to_vec(), 1)
    }

    #[test]
    fn text_stays_text_in_markdown() {
        let rows = r"| Scheme | Energy (µJ) |
|---|--:|
| \[a\]\_1 \& \<b\>\|\\  | −2.0 ± 0.5 |
";
        assert_eq!(table().to_markdown(), format!("95% of it\n\n{rows}"));
    }

    #[test]
    fn text_stays_text_in_latex() {
        let latex = table().to_latex();
        for line in [
            r"\caption{95\% of it}",
            r"\begin{tabular}{lr}",
            r"Scheme & Energy ($\mu$J) \\",
            r"{[}a]\_1 \& $<$b$>$$|$$\backslash$  & $-$2.0 $\pm$ 0.5 \\",
        ] {
            assert!(latex.lines().any(|it| it.trim() == line), "{line} is not in {latex}");
        }
    }

    #[test]
    fn our_own_labels_need_no_package_for_their_symbols() {
        let of_settings = settings().iter().flat_map(|it| [it.label, it.unit]);
        for text in measures().iter().flat_map(|it| [it.label, it.unit]).chain(of_settings) {
            assert!(escaped(text, in_latex).is_ascii(), "{text}");
        }
    }
}
