import { job } from "../../state/job.js";

export const JobProgress = () =>
  job.value && (
    <label class="progress">
      <span>{job.value.status}…</span>
      <progress value={job.value.share} />
    </label>
  );
