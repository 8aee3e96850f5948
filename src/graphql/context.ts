import { type Cases, type CaseView, type Principal, watchCase, type WatchOptions } from "../cases/index.js";

/** One request or subscription. Nothing about a case can be reached except through `open`. */
export class Context {
  private identified?: Promise<Principal>;

  constructor(
    readonly cases: Cases,
    private readonly token: string | undefined,
    /** Aborts when the caller has gone away. */
    readonly signal: AbortSignal,
  ) {}

  principal(): Promise<Principal> {
    this.identified ??= this.cases.tokens.identify(this.token);
    return this.identified;
  }

  async open(caseId: string): Promise<CaseView> {
    return this.cases.open(await this.principal(), caseId);
  }

  /** The source of a subscription: the case now, and again as it changes. */
  async watch(caseId: string, options: WatchOptions): Promise<AsyncIterableIterator<CaseView>> {
    return watchCase(this.cases, await this.open(caseId), options);
  }
}

export function bearerToken(header: unknown): string | undefined {
  return typeof header === "string" ? /^Bearer +(\S+)$/i.exec(header)?.[1] : undefined;
}
