# Not run by the project's tests. Two replicas behind Caddy, which gets the certificate for PUBLIC_URL.
# .env needs BOT_TOKEN, WEBHOOK_SECRET, RPC_URL, PROGRAM_ID, PUBLIC_URL, OPERATOR_KEYPAIR (the key itself) and
# POSTGRES_PASSWORD (letters and digits).
services:
  wicket:
    build: .
    env_file: .env
    environment:
      HOST: 0.0.0.0
      PORT: 8080
      DATA_DIR: /data
      OPERATOR_KEYPAIR: ${OPERATOR_KEYPAIR:?the replicas must share one key}
      DATABASE_URL: postgres://wicket:${POSTGRES_PASSWORD:?}@postgres/wicket
      REDIS_URL: redis://redis
      TRUSTED_PROXIES: 172.30.0.0/24
    deploy:
      replicas: 2
    depends_on:
      postgres:
        condition: service_healthy
    stop_grace_period: 30s
    restart: unless-stopped

  proxy:
    image: caddy:2
    command: [sh, -c, 'echo "$$CADDYFILE" | exec caddy run --adapter caddyfile --config -']
    environment:
      CADDYFILE: |
        ${PUBLIC_URL:?} {
          reverse_proxy {
            dynamic a wicket 8080
            lb_try_duration 5s
          }
        }
    ports: ['80:80', '443:443']
    volumes: [certificates:/data]
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: wicket
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: [database:/var/lib/postgresql/data]
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U wicket
      interval: 5s
    restart: unless-stopped

  redis:
    image: redis:7
    command: [redis-server, --save, '']
    restart: unless-stopped

networks:
  default:
    ipam:
      config:
        - subnet: 172.30.0.0/24

volumes:
  certificates:
  database:
