/** A BibTeX entry, and what its reader should know of it. */
export interface Reference {
  type: string;
  key: string;
  fields: Record<string, string>;
  /** What could not be confirmed, and is left out rather than guessed. */
  gap?: string;
}

/**
 * By the name of their presets, as the papers, their publishers' pages and library records give
 * them. Braces keep capitals that a style must not lower.
 */
export const PAPERS: Record<string, Reference> = {
  lim: {
    type: "article",
    key: "lim2006caching",
    fields: {
      author: "Lim, Sunho and Lee, Wang-Chien and Cao, Guohong and Das, Chita R.",
      title:
        "A novel caching scheme for improving {Internet}-based mobile ad hoc networks performance",
      journal: "Ad Hoc Networks",
      volume: "4",
      number: "2",
      pages: "225--239",
      year: "2006",
    },
  },
  choudhary: {
    type: "misc",
    key: "choudhary-mobility",
    fields: {
      author: "Choudhary, Simran and Gupta, Anil",
      title: "Mobility Management And Caching Of Data Packets In Heterogeneous Ad Hoc Network",
      howpublished: "IJERT",
      doi: "10.17577/IJERTCONV2IS03010",
    },
    gap: "Our copy of this paper has no date, so the entry has no year. Its DOI leads to one.",
  },
  young: {
    type: "inproceedings",
    key: "young2005efficient",
    fields: {
      author: "Young, Cheng-Ru and Chiu, Ge-Ming and Wu, Fu-Lan",
      title: "Efficient Cooperative Caching Schemes for Data Access in Mobile Ad Hoc Networks",
      booktitle: "Lecture Notes in Computer Science",
      volume: "3824",
      publisher: "Springer",
      year: "2005",
      doi: "10.1007/11596356_69",
    },
  },
  chan: {
    type: "article",
    key: "chan2009energy",
    fields: {
      author: "Chan, Edward and Li, Wenzhong and Chen, Daoxu",
      title: "Energy saving strategies for cooperative cache replacement in mobile ad hoc networks",
      journal: "Pervasive and Mobile Computing",
      volume: "5",
      number: "1",
      pages: "77--92",
      year: "2009",
    },
  },
  leu: {
    type: "misc",
    key: "leu-energy",
    fields: {
      author: "Leu, Yungho and Lin, Hsin-Chang and Lee, Chi-Chung",
      title: "An Energy Conserving Cooperative Caching Policy for Ad Hoc Networks",
    },
    gap: "Our copy of this paper names neither its journal nor its year, so the entry has neither.",
  },
};

/** As CITATION.cff has it. `url` is where this copy is served, if others can reach it. */
export function hopcache(version: string, url?: string): Reference {
  const fields = {
    author: "{The Hopcache project}",
    title: "{Hopcache}: a simulator of cooperative caching in mobile ad hoc networks",
    note: `Version ${version}`,
    year: "2026",
    ...(url && { url }),
  };
  return { type: "misc", key: "hopcache", fields };
}

export function bibtex({ type, key, fields }: Reference): string {
  const lines = Object.entries(fields).map(([name, value]) => `  ${name} = {${value}},\n`);
  return `@${type}{${key},\n${lines.join("")}}\n`;
}
