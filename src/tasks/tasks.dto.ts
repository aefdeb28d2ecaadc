import type { Task } from '../infrastructure/database/generated/client.js';
import { optional, type SharedField, withFields } from '../infrastructure/http/field-sets.js';
import type { Role } from '../infrastructure/http/caller.js';
import {
  COUNT,
  Field,
  ID,
  Nested,
  NULLABLE,
  OPTIONAL,
  REMOVABLE,
  TIME,
} from '../infrastructure/http/fields.js';
import {
  HIDDEN_FIELDS_FIELD,
  METADATA_FIELD,
  PRIVATE_FIELDS,
  PUBLIC_FIELDS,
  REQUIRED_FIELDS,
  SCREEN_OUT_FIELDS,
  WARNINGS,
} from './briefs/brief-fields.js';
import { Briefing } from './briefs/brief.dto.js';
import { briefingOf, briefOf, type PrivateBrief } from './briefs/brief.js';

export class ScreenOut extends withFields(SCREEN_OUT_FIELDS) {}

/** A request may give a label as a number. */
const labels: SharedField<(string | number)[] | null> = PUBLIC_FIELDS.labels;

class TaskOptions extends withFields(
  optional({ ...PUBLIC_FIELDS, labels, ...PRIVATE_FIELDS, ...HIDDEN_FIELDS_FIELD, ...METADATA_FIELD }),
) {
  @Nested('Pays a little to those whom the survey turns away, and frees their place.', ScreenOut, REMOVABLE)
  screenOut?: ScreenOut | null;
}

export class NewTask extends withFields(REQUIRED_FIELDS, TaskOptions) {}

export class TaskChanges extends withFields(optional(REQUIRED_FIELDS), TaskOptions) {}

export class TaskView extends withFields(optional({ ...HIDDEN_FIELDS_FIELD, ...METADATA_FIELD }), Briefing) {
  @Field('For the requester and the operator: how many items it has.', COUNT, OPTIONAL)
  itemCount?: number;

  @Field('The task.', ID)
  id!: string;

  @Field('An archived task takes no new rounds.', TIME, NULLABLE)
  archivedAt!: Date | null;

  @Field('When it was posted.', TIME)
  createdAt!: Date;

  @Field(
    'Only in the answer that posts or changes it, if there are any: likely slips, in plain words.',
    WARNINGS,
    OPTIONAL,
  )
  warnings?: string[];
}

export function taskView(
  task: Omit<Task, keyof PrivateBrief> & Partial<PrivateBrief>,
  role: Role = 'requester',
): TaskView {
  const view = { id: task.id, ...briefOf(task), archivedAt: task.archivedAt, createdAt: task.createdAt };
  return role === 'worker'
    ? view
    : {
        ...view,
        ...briefingOf(task, role),
        itemCount: task.itemCount,
        hiddenFields: task.hiddenFields,
        metadata: task.metadata as Record<string, string>,
      };
}
