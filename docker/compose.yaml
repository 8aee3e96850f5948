# docker compose -f docker/compose.yaml up --build --detach
# docker compose -f docker/compose.yaml exec server birnam admin-link
name: birnam

x-birnam: &birnam
  build:
    context: ..
    dockerfile: docker/Dockerfile
  restart: unless-stopped
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Birnam gives itself 20 seconds to stop.
  stop_grace_period: 25s

services:
  server:
    <<: *birnam
    environment:
      MONGODB_URI: mongodb://mongo/birnam
      REDIS_URL: redis://redis
      BIRNAM_PUBLIC_URL: ${BIRNAM_PUBLIC_URL:-http://localhost:4000}
      BIRNAM_METRICS_TOKEN: ${BIRNAM_METRICS_TOKEN:-}
      BIRNAM_ALLOWED_ORIGINS: ${BIRNAM_ALLOWED_ORIGINS:-}
      BIRNAM_TRUSTED_PROXIES: ${BIRNAM_TRUSTED_PROXIES:-}
      BIRNAM_LIMIT_FACTOR: ${BIRNAM_LIMIT_FACTOR:-}
      # Set both to send mail, such as smtps://user:password@mail.example.org and "Birnam <panel@example.org>".
      SMTP_URL: ${SMTP_URL:-}
      BIRNAM_MAIL_FROM: ${BIRNAM_MAIL_FROM:-}
    # Only this machine, where a TLS proxy should stand in front.
    ports: ["127.0.0.1:4000:4000"]
    networks: [outside, database, queue]
    depends_on:
      mongo: { condition: service_healthy }
      redis: { condition: service_healthy }

  worker:
    <<: *birnam
    command: [worker]
    environment:
      REDIS_URL: redis://redis
    # The image's check asks a port, and a worker has none.
    healthcheck: { disable: true }
    networks: [queue]
    depends_on:
      redis: { condition: service_healthy }

  mongo:
    image: mongo:8.0
    restart: unless-stopped
    volumes: ["mongo:/data/db"]
    networks: [database]
    healthcheck:
      test: [CMD, mongosh, --quiet, --eval, "disableTelemetry(); db.runCommand({ ping: 1 })"]
      interval: 15s
      timeout: 10s
      start_period: 60s

  redis:
    image: redis:7
    restart: unless-stopped
    # Nothing in Redis has to outlive it.
    command: [redis-server, --save, "", --maxmemory-policy, noeviction]
    networks: [queue]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

# MongoDB and Redis ask for no password, so nothing else may join their networks.
networks:
  outside: {}
  database: { internal: true }
  queue: { internal: true }

volumes:
  mongo: {}
