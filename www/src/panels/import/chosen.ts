/** A file that the user has opened. Its path starts with the folder that it came in, if any. */
export interface Chosen {
  path: string;
  file: File;
}

/** Files as they are, and the files in dropped folders. */
export async function gather(things: (File | FileSystemEntry)[]): Promise<Chosen[]> {
  const found = things.map(async (thing): Promise<Chosen[]> => {
    if (thing instanceof File) return [{ path: thing.name, file: thing }];
    if (thing.isDirectory) return gather(await entriesOf(thing as FileSystemDirectoryEntry));
    const file = await new Promise<File>((...settle) =>
      (thing as FileSystemFileEntry).file(...settle),
    );
    return [{ path: thing.fullPath.slice(1), file }];
  });
  return (await Promise.all(found)).flat();
}

/** A browser lists a folder a hundred entries at a time. */
async function entriesOf(folder: FileSystemDirectoryEntry) {
  const [reader, entries] = [folder.createReader(), [] as FileSystemEntry[]];
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (more.length === 0) return entries;
    entries.push(...more.filter(({ name }) => !name.startsWith(".")));
  }
}

/** What files are called together: by the only one, by their folder, or by the first. */
export function nameOf(files: Chosen[]): string {
  const names = files.map(outermost).filter((name) => !name.endsWith(".params"));
  const [first = files[0]?.path ?? "", ...others] = [...new Set(names)].sort();
  return others.length > 0 ? `${first} and ${others.length} more` : first;
}

const outermost = ({ path, file }: Chosen) =>
  path === file.name ? path : path.replace(/\/.*/s, "");
