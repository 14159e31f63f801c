# A county's installation. docs/deployment.md says what to put in .env.
x-app: &app
  build: .
  restart: unless-stopped
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  tmpfs: [/tmp]
  environment:
    COMMAND_BOARD_BACKUPS: /backups
    COMMAND_BOARD_BACKUPS_FIXED: "yes"
    COMMAND_BOARD_HOSTS: ${BOARD_HOST:?Set BOARD_HOST in .env to the name that browsers use}
    COMMAND_BOARD_LOG: ${BOARD_LOG:-json}
    COMMAND_BOARD_METRICS_TOKEN: ${BOARD_METRICS_TOKEN:-}
    COMMAND_BOARD_OIDC_CLIENT_ID: ${BOARD_OIDC_CLIENT_ID:-}
    COMMAND_BOARD_OIDC_CLIENT_SECRET: ${BOARD_OIDC_CLIENT_SECRET:-}
    COMMAND_BOARD_OIDC_ISSUER: ${BOARD_OIDC_ISSUER:-}
    COMMAND_BOARD_OIDC_NAME: ${BOARD_OIDC_NAME:-}
    COMMAND_BOARD_OIDC_ROLE: ${BOARD_OIDC_ROLE:-}
    COMMAND_BOARD_PROXY_CERTIFICATE: ${BOARD_CERTIFICATE:-}
    COMMAND_BOARD_TLS: proxy
    DATABASE_URL: postgres://board@postgres:5432/board
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    REDIS_URL: redis://:${REDIS_PASSWORD:?Set REDIS_PASSWORD in .env to letters and digits}@redis:6379/0
  volumes:
    - data:/data # the secret key and the metrics, which the processes must share
    - ${BOARD_BACKUPS:-backups}:/backups # a folder of the host's must belong to uid 10001
  networks: [inside, outgoing]
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

services:
  app1: *app
  app2: *app

  proxy:
    image: caddy:2
    restart: unless-stopped
    ports: ["80:80", "443:443"]
    environment:
      BOARD_HOST: ${BOARD_HOST:?Set BOARD_HOST in .env to the name that browsers use}
      BOARD_APPS: app1:8000 app2:8000
      BOARD_CERTIFICATE: ${BOARD_CERTIFICATE:-}
    volumes:
      - ./deploy:/etc/caddy:ro
      - certificates:/data
    networks: [outside, inside]
    healthcheck:
      test: [CMD, nc, -z, 127.0.0.1, "443"]
      interval: 10s
    depends_on:
      app1: { condition: service_healthy }
      app2: { condition: service_healthy }

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: board
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    networks: [inside]
    healthcheck:
      # Over TCP, since on its first start the image runs a passing server that has only a socket.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, board]
      interval: 5s
      retries: 12

  # It passes on news of entries and stores nothing, so it has no volume.
  redis:
    image: redis:7
    restart: unless-stopped
    user: redis
    command: [sh, -c, 'exec redis-server --save "" --requirepass "$$REDISCLI_AUTH"']
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?Set REDIS_PASSWORD in .env to letters and digits}
    networks: [inside]
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s

networks:
  outside:
  outgoing: # from the apps to a sign-in provider
  inside:
    internal: true

volumes:
  data:
  backups:
  database:
  certificates:
