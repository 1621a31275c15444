# The skywave command, with no window. docs/container.md says how to use it.
ARG BASE=node:22-bookworm-slim

FROM ${BASE} AS build
WORKDIR /opt/skywave
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
# Debian's ffmpeg takes the place of those from npm.
RUN npm run prepare \
 && npm prune --omit=dev --ignore-scripts --no-audit --no-fund \
 && rm -rf node_modules/ffmpeg-static node_modules/@ffmpeg-installer node_modules/@libsql/*-musl node_modules/fluent-ffmpeg/coverage

FROM ${BASE}
# ffmpeg's libraries pull in graphics drivers and their compiler, which audio never loads.
RUN apt-get update \
 && apt-get install --yes --no-install-recommends ca-certificates ffmpeg tini \
 && rm -rf /var/lib/apt/lists/* /var/cache/apt \
    /usr/lib/*/dri /usr/lib/*/libLLVM* /usr/lib/*/libz3* /usr/lib/*/mfx /usr/lib/*/libmfxhw* \
 && install -d -o 1000 -g 1000 /data /music \
 && ln -s /opt/skywave/dist/skywave.cjs /usr/local/bin/skywave
COPY --from=build /opt/skywave/dist /opt/skywave/dist
COPY --from=build /opt/skywave/node_modules /opt/skywave/node_modules
COPY LICENSE build/container/health.mjs /opt/skywave/
ENV SKYWAVE_HOME=/data SKYWAVE_MUSIC=/music
USER 1000:1000
VOLUME /data /music
EXPOSE 8790
HEALTHCHECK --interval=30s --timeout=10s --start-period=20s CMD ["node", "/opt/skywave/health.mjs"]
ENTRYPOINT ["tini", "-s", "--", "skywave"]
CMD ["run", "--live", "--remote", "0.0.0.0:8790"]
