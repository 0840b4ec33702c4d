/* exported layOut */
// Places discs so that linked ones are near and none overlap. The same input gives the same places.

// radii: one a disc. links: {a, b, weight}, places in radii. Returns {x, y} in the radii's unit.
function layOut(radii, links, room) {
  const n = radii.length;
  const x = Float64Array.from(radii, (_, i) => Math.sqrt(i + 0.5) * Math.cos(2.4 * i));
  const y = Float64Array.from(radii, (_, i) => Math.sqrt(i + 0.5) * Math.sin(2.4 * i));
  // Each round visits all pairs, so a larger map gets fewer.
  const rounds = Math.max(20, Math.min(200, Math.round(1e7 / (n * n))));
  pullTogether(x, y, links, rounds);
  spreadEvenly(x, y, radii, room);
  pushApart(x, y, radii, rounds);
  return { x, y };
}

function pullTogether(x, y, links, rounds) {
  const n = x.length;
  const strength = new Float64Array(n);
  for (const link of links) {
    strength[link.a] += link.weight;
    strength[link.b] += link.weight;
  }
  const pulls = links.map((link) => 4 * link.weight / Math.sqrt(strength[link.a] * strength[link.b]));
  for (let round = 0; round < rounds; round++) {
    const moveX = x.map((value) => -0.3 * value);
    const moveY = y.map((value) => -0.3 * value);
    const move = (a, b, dx, dy) => {
      moveX[a] += dx;
      moveY[a] += dy;
      moveX[b] -= dx;
      moveY[b] -= dy;
    };
    for (let a = 0; a < n; a++) {
      for (let b = 0; b < a; b++) {
        const dx = x[a] - x[b];
        const dy = y[a] - y[b];
        const push = 1 / (dx * dx + dy * dy + 0.01);
        move(a, b, dx * push, dy * push);
      }
    }
    links.forEach(({ a, b }, i) => {
      const dx = x[b] - x[a];
      const dy = y[b] - y[a];
      const pull = pulls[i] * Math.sqrt(dx * dx + dy * dy);
      move(a, b, dx * pull, dy * pull);
    });
    const most = 0.4 * Math.sqrt(n) * (1 - round / rounds) ** 2;
    for (let i = 0; i < n; i++) {
      const scale = Math.min(1, most / (Math.hypot(moveX[i], moveY[i]) + 1e-9));
      x[i] += scale * moveX[i];
      y[i] += scale * moveY[i];
    }
  }
}

// Dense cores shrink to a dot and loose discs fly far, so each keeps only its bearing and its rank.
function spreadEvenly(x, y, radii, room) {
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const [middleX, middleY] = [mean(x), mean(y)];
  const distance = radii.map((_, i) => Math.hypot(x[i] - middleX, y[i] - middleY) + 1e-9);
  let area = 0;
  for (const i of radii.map((_, i) => i).sort((a, b) => distance[a] - distance[b])) {
    const reach = Math.sqrt(room * (area + radii[i] ** 2 / 2));
    area += radii[i] ** 2;
    x[i] = (x[i] - middleX) * reach / distance[i];
    y[i] = (y[i] - middleY) * reach / distance[i];
  }
}

function pushApart(x, y, radii, rounds) {
  for (let round = 0, moved = true; round < rounds && moved; round++) {
    moved = false;
    for (let a = 0; a < x.length; a++) {
      for (let b = 0; b < a; b++) {
        const dx = x[a] - x[b] || 1e-6;
        const dy = y[a] - y[b];
        const wanted = radii[a] + radii[b] + 0.6 * Math.min(radii[a], radii[b]);
        if (dx * dx + dy * dy >= 0.98 * wanted * wanted) continue;
        const push = wanted / Math.hypot(dx, dy) - 1;
        const part = radii[b] / (radii[a] + radii[b]);
        x[a] += push * part * dx;
        y[a] += push * part * dy;
        x[b] -= push * (1 - part) * dx;
        y[b] -= push * (1 - part) * dy;
        moved = true;
      }
    }
  }
}
