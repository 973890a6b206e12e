import assert from "node:assert/strict";
import test from "node:test";
import { isSearched } from "../../www/project/basis.js";
import { boundOf } from "../../www/project/bounds.js";
import { opened, parseProject } from "../../www/project/stored.js";
import { isOrderCurrent, isStudyCurrent } from "../../www/project/studies.js";
import { memberOf, printOf } from "../../www/project/workspace.js";
import { bestCost, call, reopened, storeFor, storeOf, TELPAK, TRIANGLE, text } from "./rig.js";

const version1 = (name = "version-1-full") => parseProject(text(`tests/fixtures/${name}.telpak`));

for (const name of ["version-1", "version-1-full"]) {
  test(`${name}.telpak opens with every input and result, and keeps them through a save`, async () => {
    const old = version1(name).workspace;
    const first = await storeOf(() => opened(call, version1(name)));
    for (const store of [first, await reopened(first)]) {
      const work = store.work.value;
      for (const key of ["name", "credit", "inputs", "settings", "activeId", "referenceId"])
        assert.deepEqual(work[key], old[key]);
      assert.deepEqual(
        work.tables,
        old.tables.map(({ result: _, ...table }) => table),
      );
      assert.deepEqual(memberOf(work, work.todayId)?.routes ?? null, old.today);

      const results = old.tables.map(({ result }) => result).filter(Boolean);
      const designs = [...results, ...old.comparison.designs, ...(old.detourCost ? [old.detourCost] : [])];
      for (const routes of [...designs.map((design) => design.routes), old.order.before, old.order.after])
        assert.ok(work.pool.some((member) => member.routes.join() === routes.join()));
      for (const { stages } of results.filter(({ stages }) => stages.length > 0))
        assert.ok(work.pool.some((member) => JSON.stringify(member.stages) === JSON.stringify(stages)));
      assert.ok(isStudyCurrent(work, "comparison") && isStudyCurrent(work, "sweep"));
      assert.ok(isOrderCurrent(work, work.activeId) && isSearched(work, work.activeId));
    }
  });
}

test("version 1's figures are as they were saved", async () => {
  const old = version1().workspace;
  const store = await storeOf(() => opened(call, version1()));
  const { comparison, sweep, detour } = store.work.value.studies;
  const costs = ({ kept, optimized }) => [kept, optimized];
  assert.deepEqual(comparison.results.map(costs), old.comparison.results.map(costs));
  assert.equal(bestCost(store), 89_143_684);
  assert.deepEqual([detour.free, detour.limited, detour.lacksRoutes], [88_154_701, 90_324_653, true]);
  // Its point at $84 was dearer than the comparison's design for $85.
  assert.ok(old.sweep.curves.points[9].optimized > old.comparison.results[2].optimized);
  assert.ok(sweep.curves.points[9].optimized <= old.comparison.results[2].optimized);
  for (const [at, point] of sweep.curves.points.entries()) {
    assert.equal(point.kept, old.sweep.curves.points[at].kept);
    assert.ok(point.optimized <= old.sweep.curves.points[at].optimized);
  }
});

test("what was out of date in version 1 opens out of date, with its figures", async () => {
  const project = version1();
  project.workspace.inputs.requests += "ALBU,ATHE,12\n";
  const work = await opened(call, project);
  for (const name of ["comparison", "sweep", "order", "detour"]) assert.ok(!isStudyCurrent(work, name));
  assert.equal(work.studies.comparison.results[0].optimized, 89_143_684);
  assert.ok(!isSearched(work, 0));
});

test("a project with a part missing, or from a later version, is refused", async () => {
  const project = version1();
  await assert.rejects(opened(call, { ...project, version: 4 }), /newer Telpak/);
  await assert.rejects(opened(call, { ...project, version: 3 }), /damaged/);
  await assert.rejects(opened(call, { ...project, version: 2 }), /damaged/);
  await assert.rejects(opened(call, { ...project, workspace: { ...project.workspace, activeId: 9 } }), /damaged/);
});

test("version-2-backbone.telpak opens with every input, design and figure, and keeps them through a save", async () => {
  const project = () => parseProject(text("tests/fixtures/version-2-backbone.telpak"));
  const old = project().workspace;
  const first = await storeOf(() => opened(call, project()));
  for (const store of [first, await reopened(first)]) {
    const work = store.work.value;
    for (const key of ["name", "inputs", "tables", "settings", "activeId", "referenceId", "todayId", "standings"])
      assert.deepEqual(work[key], old[key], key);
    const ids = ({ pool }) => pool.map(({ id }) => id);
    assert.deepEqual(ids(work), ids(old));
    for (const name of Object.keys(old.studies)) assert.ok(isStudyCurrent(work, name), name);
    const { comparison, carriers, protection } = work.studies;
    assert.deepEqual(
      [comparison.results, carriers.alone],
      [old.studies.comparison.results, old.studies.carriers.alone],
    );
    assert.deepEqual(
      [carriers.shares, protection.estimates.slice(1)],
      [old.studies.carriers.shares, old.studies.protection.estimates.slice(1)],
    );
    assert.ok(isSearched(work, work.activeId));
    assert.equal(boundOf(work, printOf(work, work.activeId)), old.bounds[0].cost);
  }
});

test("what was out of date in version 2 opens out of date", async () => {
  const project = parseProject(text("tests/fixtures/version-2-backbone.telpak"));
  project.workspace.settings.maxDetour = 9;
  const work = await opened(call, project);
  for (const name of Object.keys(work.studies)) assert.ok(!isStudyCurrent(work, name), name);
});

test("a problem's fingerprint, which saved work holds, stays what it was", async () => {
  const inputs = { ...TRIANGLE, linkRules: "from,to,held,risks\nA,B,5,duct\n", protect: "link" };
  const store = await storeFor(inputs, [TELPAK, "service,circuits,from,to,per_month,currency\nD,240,A,B,100,EUR\n"]);
  assert.deepEqual(
    [0, 1].map((id) => printOf(store.work.value, id)),
    ["ecc918a6703e41a6", "8bb1b1fd821602b9"],
  );
});

test("a report of version 2 keeps its title and tables, and the sections that its user chose", async () => {
  const reportFrom = async (omittedSections) => {
    const project = parseProject(text("tests/fixtures/version-2-backbone.telpak"));
    project.workspace.report = { title: "Renewal", author: "Planning", omittedTables: [1], omittedSections };
    return (await opened(call, project)).report;
  };
  assert.deepEqual(await reportFrom([]), {
    title: "Renewal",
    author: "Planning",
    omittedTables: [1],
    addedSections: [],
  });
  const { addedSections } = await reportFrom(["waste", "inputs"]);
  assert.deepEqual(
    ["waste", "inputs", "sweep", "carriers"].map((section) => addedSections.includes(section)),
    [false, false, true, true],
  );
});
