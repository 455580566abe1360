# MySQL, Redis and any number of workers on one machine. See docs/deployment.md.

services:
  mysql:
    image: mysql:8.4
    restart: unless-stopped
    # The binary log would hold a second copy of every cell.
    command: ["--skip-log-bin", "--innodb-buffer-pool-size=1G"]
    environment:
      MYSQL_DATABASE: seriesmill
      MYSQL_USER: seriesmill
      MYSQL_PASSWORD: ${SERIESMILL_DB_PASSWORD:?set it in .env}
      MYSQL_RANDOM_ROOT_PASSWORD: "yes"
    ports: ["127.0.0.1:3306:3306"]
    volumes: ["mysql:/var/lib/mysql"]
    healthcheck:
      # Over TCP, because the server that sets up a new volume listens only on its socket.
      test: ["CMD", "mysqladmin", "ping", "--silent", "--host=127.0.0.1", "--port=3306"]
      interval: 5s
      start_period: 2m

  redis:
    image: redis:7.2
    restart: unless-stopped
    command:
      - --maxmemory-policy
      - noeviction
      - --appendonly
      - "yes"
      - --requirepass
      - ${SERIESMILL_QUEUE_PASSWORD:?set it in .env}
    environment:
      REDISCLI_AUTH: ${SERIESMILL_QUEUE_PASSWORD:?set it in .env}
    ports: ["127.0.0.1:6379:6379"]
    volumes: ["redis:/data"]
    healthcheck:
      test: ["CMD-SHELL", "redis-cli -p 6379 ping | grep -q PONG"]
      interval: 5s

  worker:
    build: .
    restart: unless-stopped
    command: ["worker", "--metrics-port", "9464"]
    environment:
      SERIESMILL_DB: mysql://seriesmill@mysql:3306/seriesmill
      SERIESMILL_DB_PASSWORD: ${SERIESMILL_DB_PASSWORD:?set it in .env}
      SERIESMILL_QUEUE: redis://redis:6379
      SERIESMILL_QUEUE_PASSWORD: ${SERIESMILL_QUEUE_PASSWORD:?set it in .env}
      SERIESMILL_THREADS: ${SERIESMILL_WORKER_THREADS:-1}
    depends_on:
      mysql: { condition: service_healthy }
      redis: { condition: service_healthy }
    # Longer than the worker's own --grace of 20 s.
    stop_grace_period: 30s
    read_only: true
    cap_drop: [ALL]
    healthcheck:
      test: ["CMD", "node", "-e", "fetch('http://127.0.0.1:9464/healthz').then((r) => process.exit(r.ok ? 0 : 1))"]
      interval: 15s
      start_period: 30s

volumes:
  mysql: {}
  redis: {}
