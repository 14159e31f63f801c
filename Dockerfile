FROM python:3.11-slim-bookworm AS build
# A build does not see the host's npm and pip settings. Behind a mirror, give these with --build-arg.
ARG NPM_CONFIG_REGISTRY
ARG PIP_INDEX_URL
WORKDIR /source
COPY . .
RUN python -m venv /opt/command-board \
    && /opt/command-board/bin/pip install --no-cache-dir -c constraints.txt .

FROM python:3.11-slim-bookworm
COPY --from=build /opt/command-board /opt/command-board
# A new volume takes the owner of the folder that it is mounted on.
RUN groupadd --gid 10001 board \
    && useradd --uid 10001 --gid board --no-create-home board \
    && install -d -o board -g board -m 700 /data /backups
ENV PATH=/opt/command-board/bin:$PATH \
    COMMAND_BOARD_DATA=/data \
    PYTHONUNBUFFERED=1
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000, timeout=4); c.request('GET', '/healthz'); raise SystemExit(c.getresponse().status != 200)"]
CMD ["command-board", "serve", "--host", "0.0.0.0"]
