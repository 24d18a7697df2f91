export interface Note {
  id: number;
  title: string;
  text: string;
}

/** Keeps notes in memory, so they are gone after a restart. It is async, so that a database can take its place. */
export class NoteStore {
  private readonly notes = new Map<number, Note>();

  add(title: string, text: string): Promise<Note> {
    const note = { id: this.notes.size + 1, title, text };
    this.notes.set(note.id, note);
    return Promise.resolve(note);
  }

  find(id: number): Promise<Note | undefined> {
    return Promise.resolve(this.notes.get(id));
  }
}
