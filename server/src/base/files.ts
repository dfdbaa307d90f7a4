/** The one way to a file, small enough for a browser to implement. A path means what the host says. */
export interface Files {
  /** Of a regular file only, since a pipe may never end. Rejects with a Refusal that names the path and the cause. */
  readBytes(path: string): Promise<Uint8Array>;
  /** Follows a link. This and `list` reject with an Error whose message is the cause. */
  stat(path: string): Promise<FileStatus>;
  list(folder: string): Promise<FolderEntry[]>;
  /** The path that `name` stands for when it is written in the file at `path`. Either slash parts its folders. */
  beside(path: string, name: string): string;
}

export interface FileStatus {
  readonly kind: 'file' | 'folder' | 'other';
  readonly size: number;
  /** In milliseconds. */
  readonly modified: number;
}

export interface FolderEntry {
  readonly name: string;
  readonly path: string;
  /** False for a link to a folder, so that a walk cannot go in a circle. */
  readonly isFolder: boolean;
}
