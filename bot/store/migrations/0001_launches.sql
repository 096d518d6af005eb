ALTER TABLE "sales" ADD COLUMN "changes" text;--> statement-breakpoint
ALTER TABLE "sales" ADD COLUMN "pass_failing_since" bigint;--> statement-breakpoint
ALTER TABLE "sales" ADD COLUMN "work_failing_since" bigint;--> statement-breakpoint
ALTER TABLE "sales" ADD COLUMN "stuck_since" bigint;--> statement-breakpoint
ALTER TABLE "sales" ADD COLUMN "stuck_reason" text;