# Settings can go in a .env file beside this one. See docs/operations.md.
# Put a value in single quotes there, as in POSTGRES_PASSWORD='a$b', or Compose cuts it short at a $.
x-crewbid: &crewbid
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  environment:
    DATABASE_URL: postgresql://crewbid@postgres/crewbid
    # Apart from the URL, so that it may hold any character.
    PGPASSWORD: ${POSTGRES_PASSWORD:-crewbid}
    JOBS_PORT: 3000
    REDIS_URL: redis://redis
    OPERATOR_KEY:
    PLATFORM_KEY:
    PLATFORM_DEPOSITS:
    PAYPAL_URL:
    PAYPAL_CLIENT_ID:
    PAYPAL_CLIENT_SECRET:
    PAYPAL_LIMITS:
    SIGNUP:
    WORKER_PAGES:
    REQUESTER_PAGES:
    DEPOSIT_INSTRUCTIONS:
    SITE_NAME:
    PUBLIC_URL: ${PUBLIC_URL:-http://127.0.0.1:${PORT:-3000}}
    SMTP_URL:
    MAIL_FROM:
    DEFAULT_MECHANISM: ${DEFAULT_MECHANISM:-frugal}
    FEE_BASIS_POINTS:
    MIN_WORK_SECONDS: ${MIN_WORK_SECONDS:-3600}
    MIN_APPEAL_SECONDS: ${MIN_APPEAL_SECONDS:-86400}
    MIN_HOURLY_PAY:
    OUTAGE_SECONDS:
    RETENTION_DAYS:
    RATE_LIMIT_PER_MINUTE:
    TRUSTED_PROXIES:
    CORS_ORIGINS:
    WEBHOOK_ALLOW_PRIVATE:
    DATABASE_POOL_SIZE:
    DATABASE_TIMEOUT_SECONDS:
    LOG_LEVEL:
  healthcheck:
    test: node -e "fetch('http://127.0.0.1:3000/health/ready').then(({ ok }) => process.exit(+!ok))"
    interval: 10s
    start_period: 30s
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

services:
  api:
    <<: *crewbid
    command: serve --only api
    ports: ['127.0.0.1:${PORT:-3000}:3000']
    volumes: ['crewbid:/data']

  jobs:
    <<: *crewbid
    command: serve --only jobs

  postgres:
    image: postgres:17
    restart: unless-stopped
    # The detail of an error can quote a row, and so a sealed amount.
    command: postgres -c log_error_verbosity=terse
    shm_size: 256mb
    environment:
      POSTGRES_USER: crewbid
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-crewbid}
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U crewbid
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    restart: unless-stopped
    command: redis-server --appendonly yes --maxmemory-policy noeviction
    volumes: ['redis:/data']
    healthcheck:
      test: redis-cli ping
      interval: 2s
      retries: 30

volumes:
  crewbid:
  postgres:
  redis:
