# A cluster: two web servers and two workers behind a proxy that ends TLS. See docs/operations.md.
# Set COMPLOC_HOST and POSTGRES_PASSWORD, in a .env file for example, then: docker compose up --build -d
name: comploc

x-comploc: &comploc
  build: .
  restart: unless-stopped
  stop_grace_period: 40s
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_started }

x-settings: &settings
  COMPLOC_Postgres: >-
    Host=postgres;Database=comploc;Username=comploc;Password=${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD};
    Maximum Pool Size=20;GSS Encryption Mode=Disable
  COMPLOC_Redis: redis:6379

services:
  proxy:
    image: caddy:2
    restart: unless-stopped
    depends_on: [web]
    ports: ["80:80", "443:443"]
    environment:
      COMPLOC_HOST: ${COMPLOC_HOST:?Set COMPLOC_HOST to the public host name}
    volumes:
      - ./deploy/Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data

  web:
    <<: *comploc
    deploy: { replicas: 2 }
    environment:
      <<: *settings
      COMPLOC_AllowedHosts: ${COMPLOC_HOST}
      # The web servers publish no port, so only this project's own containers can reach them.
      COMPLOC_TrustedProxies: 0.0.0.0/0
      COMPLOC_ConcurrentRuns: "0"

  worker:
    <<: *comploc
    command: [worker]
    deploy: { replicas: 2 }
    environment: *settings

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: comploc
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - studies:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, comploc]
      interval: 5s

  redis:
    image: redis:7
    restart: unless-stopped
    # It only passes live fronts on, so it has nothing to keep.
    command: [redis-server, --save, ""]

volumes:
  certificates:
  studies:
