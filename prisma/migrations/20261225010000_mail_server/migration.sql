CREATE TABLE "mail_server" (
    "id" BOOLEAN NOT NULL DEFAULT true,
    "last_error" TEXT,
    "failed_at" TIMESTAMPTZ(3),
    "password_in_clear" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "mail_server_pkey" PRIMARY KEY ("id")
);

INSERT INTO mail_server DEFAULT VALUES;

CREATE INDEX workers_with_refused_email ON workers (id) WHERE email_refused AND email IS NOT NULL;
