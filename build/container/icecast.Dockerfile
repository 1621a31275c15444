# Debian's Icecast, for compose.yaml.
ARG BASE=debian:bookworm-slim
FROM ${BASE}
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends icecast2 media-types tini \
 && rm -rf /var/lib/apt/lists/* /var/cache/apt
COPY icecast.sh /usr/local/bin/start-icecast
USER icecast2
EXPOSE 8000
ENTRYPOINT ["tini", "-s", "--", "sh", "/usr/local/bin/start-icecast"]
