CREATE TABLE "forgotten_sales" (
	"sale" text PRIMARY KEY NOT NULL,
	"digest" text NOT NULL
);
--> statement-breakpoint
ALTER TABLE "fundings" DROP CONSTRAINT "fundings_sale_sales_address_fk";
--> statement-breakpoint
ALTER TABLE "announcers" ADD COLUMN "alert_note" text;--> statement-breakpoint
ALTER TABLE "announcers" ADD COLUMN "alert_media" text;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "html" text;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "media" text;--> statement-breakpoint
ALTER TABLE "members" ADD COLUMN "checked_at" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "used_seats" ADD COLUMN "seatings" integer;--> statement-breakpoint
ALTER TABLE "outbox" ADD COLUMN "rank" integer DEFAULT 3 NOT NULL;--> statement-breakpoint
ALTER TABLE "outbox" ADD COLUMN "text_only" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "outbox" ADD COLUMN "created_at" bigint DEFAULT extract(epoch from now())::bigint NOT NULL;--> statement-breakpoint
ALTER TABLE "sends" ADD COLUMN "id" bigserial NOT NULL;--> statement-breakpoint
ALTER TABLE "sends" ADD COLUMN "kind" text DEFAULT 'send' NOT NULL;--> statement-breakpoint
ALTER TABLE "sales" ADD COLUMN "changes" text;--> statement-breakpoint
ALTER TABLE "sales" ADD COLUMN "pass_failing_since" bigint;--> statement-breakpoint
ALTER TABLE "sales" ADD COLUMN "work_failing_since" bigint;--> statement-breakpoint
ALTER TABLE "sales" ADD COLUMN "stuck_since" bigint;--> statement-breakpoint
ALTER TABLE "sales" ADD COLUMN "stuck_reason" text;--> statement-breakpoint
ALTER TABLE "chores" ADD COLUMN "more_refused" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "sign_requests" ADD COLUMN "proposals" text;--> statement-breakpoint
ALTER TABLE "sign_requests" ADD COLUMN "watched_until" bigint;--> statement-breakpoint
ALTER TABLE "updates" ADD COLUMN "retry_at" bigint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "forgotten_sales" ADD CONSTRAINT "forgotten_sales_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "forgotten_sales_digest" ON "forgotten_sales" USING btree ("digest");--> statement-breakpoint
CREATE INDEX "outbox_turn" ON "outbox" USING btree ("rank","id") WHERE state = 'waiting';--> statement-breakpoint
CREATE INDEX "sends_chat" ON "sends" USING btree ("chat_id");