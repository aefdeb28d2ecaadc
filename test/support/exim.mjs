import { simpleParser } from 'mailparser';
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SERVER_USER } from '../../dist/infrastructure/embedded/installation.js';
import { freePort } from '../../dist/infrastructure/embedded/postgres.js';

const [USER, PASSWORD] = ['crewbid', 'made-up/secret'];

/**
 * Debian's Exim on loopback, which takes mail only after STARTTLS and a login. It runs without privileges, and its only
 * transport writes to a folder, so it can relay nowhere. `groups` is from `groupsOn`.
 */
export async function startExim(program, { newFolder, launch, certificate }) {
  const [folder, port, tls] = [newFolder(), await freePort(), certificate()];
  chmodSync(join(tls.file, '..'), 0o755);
  const { uid, gid } = SERVER_USER ?? { uid: process.getuid(), gid: process.getgid() };
  const file = join(folder, 'exim.conf');
  writeFileSync(
    file,
    `
primary_hostname = mail.example
exim_user = ${uid}
exim_group = ${gid}
keep_environment =
spool_directory = ${folder}/spool
pid_file_path = ${folder}/pid
log_file_path = ${folder}/%s.log
local_interfaces = 127.0.0.1
daemon_smtp_ports = ${port}
tls_certificate = ${tls.file}
tls_privatekey = ${tls.key}
auth_advertise_hosts = \${if def:tls_in_cipher {*}}
acl_smtp_rcpt = recipient

begin acl
recipient:
  deny !authenticated = *
       message = Authentication required
  deny !senders = work@site.example
       message = 550 5.1.0 Sender address rejected
  deny local_parts = gone
       message = 550 5.1.1 No such user
  accept

begin routers
everybody:
  driver = accept
  transport = folder

begin transports
folder:
  driver = appendfile
  directory = ${folder}/inbox
  maildir_format
  user = ${uid}
  group = ${gid}

begin authenticators
PLAIN:
  driver = plaintext
  server_prompts = :
  server_condition = \${if and {{eq{$auth2}{${USER}}} {eq{$auth3}{${PASSWORD}}}}}
  server_set_id = $auth2
`,
  );
  await launch(program, ['-C', file, '-bdf'], folder, /daemon started/);
  const inbox = join(folder, 'inbox/new');
  return {
    env: {
      SMTP_URL: `smtp://${USER}:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}?requireTLS=true`,
      MAIL_FROM: 'Made-up site <work@site.example>',
      NODE_EXTRA_CA_CERTS: tls.file,
    },
    messages: () =>
      Promise.all(
        (existsSync(inbox) ? readdirSync(inbox) : []).map((name) =>
          simpleParser(readFileSync(join(inbox, name))),
        ),
      ),
  };
}
