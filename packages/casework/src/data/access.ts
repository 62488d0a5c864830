/** What a user may do in a collection. `decide` confirms candidates and examines items; `share` sets rights. Every other right needs `read` too. */
export type Right = 'read' | 'write' | 'delete' | 'decide' | 'export' | 'share';

/** Who may do what. A user's own rule comes before the role's, and that before everyone's. With no rule, the parent collection decides. */
export interface Rights {
  everyone?: Right[];
  roles?: Record<string, Right[]>;
  users?: Record<string, Right[]>;
}

/** A folder of cases. */
export interface Collection {
  id: string;
  name: string;
  /** The id of the collection that it lies in. */
  parent?: string;
  rights: Rights;
  /** What the present user may do here. */
  mine: Right[];
}

/** Someone who logs in. Users are blocked and never removed, so a name in the trail means one person. */
export interface User {
  name: string;
  fullName: string;
  /** Any word. `admin` has every right, and manages users and forms. */
  role: string;
  blocked: boolean;
}

/** A user to add or change. */
export interface UserChange extends Partial<User> {
  name: string;
  /** At least eight characters. `null` is no password, which only an archive in a folder allows. */
  password?: string | null;
}
