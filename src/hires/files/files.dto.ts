import type { HireFile } from '../../infrastructure/database/generated/client.js';
import { Field, ID, oneOf, type Rule, text, TIME, whole } from '../../infrastructure/http/fields.js';

export const MAX_FILE_BYTES = 25 * 1024 * 1024;
export const MAX_FILES_EACH = 20;

const NAME_AS_TEXT = text(200, 'leaflet-fr.docx');
export const FILE_NAME: Rule = {
  ...NAME_AS_TEXT,
  expected: 'a file’s name of at most 200 characters, with no slash and no control character',
  accepts: (value) =>
    NAME_AS_TEXT.accepts(value) && !/[/\\\p{Cc}\u202a-\u202e\u2066-\u2069]/u.test(value as string),
};

export class NewFileQuery {
  @Field('The name under which it is downloaded.', FILE_NAME)
  name!: string;
}

export class FileView extends NewFileQuery {
  @Field('The file.', ID)
  id!: string;

  @Field('The hire that it is for.', ID)
  hireId!: string;

  @Field('Who sent it.', oneOf(['worker', 'requester']))
  sender!: string;

  @Field('In bytes.', whole(1, MAX_FILE_BYTES, 48_211))
  size!: number;

  @Field('The SHA-256 hash of its bytes.', text(64, '5f'.repeat(32)))
  sha256!: string;

  @Field('When it was sent.', TIME)
  createdAt!: Date;
}

export function fileView({ id, hireId, sender, name, size, sha256, createdAt }: HireFile): FileView {
  return { id, hireId: hireId!, sender, name, size, sha256, createdAt };
}
