/** @format uuid */
export type UserId = string;

export type Role = "admin" | "member" | "guest";

/** Someone who can sign in. */
export interface User {
  id: UserId;
  /** @format email */
  email: string;
  role: Role;
  lastSeen?: Date;
}
