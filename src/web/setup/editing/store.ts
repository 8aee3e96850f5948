import { isVersionConflict } from "../../api/errors.js";
import type { BirnamClient } from "../../../client/index.js";
import { LIMITS } from "../../../model/index.js";
import { type Definition, toDefinition, type Edit, type Project } from "./definition.js";
import { indexById } from "../../../utils/index.js";
import { isSameValue } from "./merge.js";
import { DEFINITION, EDIT_CASE } from "./operations.js";

const MAX_ATTEMPTS = 5;

/** Works out an edit from the latest definition. It throws rather than overwrite what someone else has done. */
export type EditPlan = (latest: Definition) => Edit;

/** A cached copy of a case's definition. Reads and edits are queued, so each edit builds on the one before. */
export class DefinitionStore {
  state: { definition?: Definition; error?: Error } = {};
  private readonly listeners = new Set<() => void>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly client: BirnamClient,
    private readonly caseId: string,
  ) {}

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Reads the case again if the copy is older than this version. */
  catchUp(version: number): Promise<void> {
    return this.enqueue(async () => {
      const { definition, error } = this.state;
      if (definition === undefined || error !== undefined || definition.version < version) await this.refresh();
    });
  }

  /** Optimistic concurrency: on a version conflict, reads the case again and plans the edit on top of that. */
  commit(plan: EditPlan): Promise<void> {
    return this.enqueue(async () => {
      let latest = this.state.definition ?? (await this.read());
      for (let attempt = 1; ; attempt++) {
        try {
          return await this.send(latest, plan(latest));
        } catch (error) {
          if (!isVersionConflict(error) || attempt === MAX_ATTEMPTS) throw error;
          latest = await this.read();
        }
      }
    });
  }

  private async send(latest: Definition, edit: Edit): Promise<void> {
    const { editCase } = await this.client.query(EDIT_CASE, { caseId: this.caseId, version: latest.version, edit });
    // Reading thousands of projects again after each cell would make the grid crawl. But the server answers with the
    // version after a whole group of writes, so the copy is patched only if this edit alone accounts for it.
    const projects = editedProjects(latest, edit);
    if (projects === undefined || editCase.version !== latest.version + 1) return this.refresh();
    this.setState({ definition: { ...latest, projects, version: editCase.version } });
  }

  private async read(): Promise<Definition> {
    const { case: read } = await this.client.query(DEFINITION, { caseId: this.caseId, projects: LIMITS.projects });
    const definition = toDefinition(read);
    this.setState({ definition });
    return definition;
  }

  private async refresh(): Promise<void> {
    await this.read().catch((error: Error) => this.setState({ ...this.state, error }));
  }

  private setState(state: DefinitionStore["state"]): void {
    this.state = state;
    for (const listener of this.listeners) listener();
  }

  private enqueue(work: () => Promise<void>): Promise<void> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => {});
    return done;
  }
}

/** All the projects after an edit, if it changes some of them and nothing else. */
function editedProjects({ projects }: Definition, { save, ...rest }: Edit): Project[] | undefined {
  const { projects: given, ...otherLists } = save ?? {};
  if (Object.keys({ ...rest, ...otherLists }).length > 0) return undefined;
  const saved = (given ?? []) as Project[];
  const byId = indexById(projects);
  if (saved.every((project) => isSameValue(project, byId.get(project.id)))) return undefined;
  for (const project of saved) byId.set(project.id, project);
  return [...byId.values()];
}
