CREATE TABLE "announced" (
	"sale" text NOT NULL,
	"name" text NOT NULL,
	CONSTRAINT "announced_sale_name_pk" PRIMARY KEY("sale","name")
);
--> statement-breakpoint
CREATE TABLE "announcers" (
	"sale" text PRIMARY KEY NOT NULL,
	"switched_off" text NOT NULL,
	"countdowns" text NOT NULL,
	"alerts_from" numeric(20, 0),
	"alerted_at" bigint NOT NULL,
	"last_alerted" bigint NOT NULL,
	"last_receipted" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "posts" (
	"id" serial PRIMARY KEY NOT NULL,
	"sale" text NOT NULL,
	"text" text NOT NULL,
	"first_at" bigint NOT NULL,
	"every" integer
);
--> statement-breakpoint
CREATE TABLE "reminders" (
	"sale" text NOT NULL,
	"user_id" bigint NOT NULL,
	CONSTRAINT "reminders_sale_user_id_pk" PRIMARY KEY("sale","user_id")
);
--> statement-breakpoint
CREATE TABLE "subscribers" (
	"user_id" bigint PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE "wallet_links" (
	"user_id" bigint NOT NULL,
	"wallet" text NOT NULL,
	CONSTRAINT "wallet_links_user_id_wallet_pk" PRIMARY KEY("user_id","wallet")
);
--> statement-breakpoint
CREATE TABLE "leases" (
	"key" text PRIMARY KEY NOT NULL,
	"replica" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "replicas" (
	"id" text PRIMARY KEY NOT NULL,
	"seen_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "holder_passes" (
	"sale" text NOT NULL,
	"wallet" text NOT NULL,
	"user_id" bigint,
	CONSTRAINT "holder_passes_sale_wallet_pk" PRIMARY KEY("sale","wallet")
);
--> statement-breakpoint
CREATE TABLE "holders_groups" (
	"sale" text PRIMARY KEY NOT NULL,
	"chat_id" bigint NOT NULL,
	"title" text NOT NULL,
	"invite_link" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "members" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"sale" text NOT NULL,
	"wallet" text NOT NULL,
	"user_id" bigint,
	"state" text NOT NULL,
	"seatings" integer DEFAULT 0 NOT NULL,
	"due_at" bigint,
	CONSTRAINT "members_wallet" UNIQUE("sale","wallet"),
	CONSTRAINT "members_account" UNIQUE("user_id","sale")
);
--> statement-breakpoint
CREATE TABLE "raffles" (
	"sale" text PRIMARY KEY NOT NULL,
	"closes_at" bigint NOT NULL,
	"stage" text DEFAULT 'open' NOT NULL,
	"record" text,
	"due_at" bigint
);
--> statement-breakpoint
CREATE TABLE "required_holdings" (
	"sale" text PRIMARY KEY NOT NULL,
	"mint" text NOT NULL,
	"amount" numeric(20, 0) NOT NULL,
	"symbol" text NOT NULL,
	"decimals" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "used_seats" (
	"sale" text NOT NULL,
	"digest" text NOT NULL,
	CONSTRAINT "used_seats_sale_digest_pk" PRIMARY KEY("sale","digest")
);
--> statement-breakpoint
CREATE TABLE "moved_chats" (
	"from_id" bigint PRIMARY KEY NOT NULL,
	"to_id" bigint NOT NULL,
	CONSTRAINT "moved_chats_to_id_unique" UNIQUE("to_id")
);
--> statement-breakpoint
CREATE TABLE "outbox" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"key" text NOT NULL,
	"chat_id" bigint NOT NULL,
	"thread_id" integer DEFAULT 0 NOT NULL,
	"content" text,
	"file" "bytea",
	"digest" text,
	"state" text DEFAULT 'waiting' NOT NULL,
	"not_before" bigint DEFAULT 0 NOT NULL,
	"stale_after" bigint,
	"vouched_until" bigint,
	"retry_at_ms" bigint DEFAULT 0 NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"message_id" integer,
	"pinned" boolean DEFAULT false NOT NULL,
	CONSTRAINT "outbox_key_unique" UNIQUE("key")
);
--> statement-breakpoint
CREATE TABLE "sends" (
	"chat_id" bigint NOT NULL,
	"at_ms" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "co_admins" (
	"sale" text NOT NULL,
	"user_id" bigint NOT NULL,
	"name" text NOT NULL,
	CONSTRAINT "co_admins_sale_user_id_pk" PRIMARY KEY("sale","user_id")
);
--> statement-breakpoint
CREATE TABLE "sale_chats" (
	"sale" text NOT NULL,
	"chat_id" bigint NOT NULL,
	"thread_id" integer DEFAULT 0 NOT NULL,
	"title" text NOT NULL,
	"failure" text,
	CONSTRAINT "sale_chats_sale_chat_id_thread_id_pk" PRIMARY KEY("sale","chat_id","thread_id")
);
--> statement-breakpoint
CREATE TABLE "sales" (
	"address" text PRIMARY KEY NOT NULL,
	"seller" text NOT NULL,
	"mint" text NOT NULL,
	"title" text NOT NULL,
	"owner_id" bigint,
	"admission" text NOT NULL,
	"admission_frozen" boolean DEFAULT false NOT NULL,
	"view" text,
	"totals" text,
	"last_signature" text,
	"fees_funded" numeric(20, 0) DEFAULT 0 NOT NULL,
	"fees_spent" numeric(20, 0) DEFAULT 0 NOT NULL,
	"created_at" bigint NOT NULL,
	"closed_at" bigint,
	"due_at" bigint DEFAULT 0,
	"work_at" bigint DEFAULT 0,
	"stall" text,
	"active_at" bigint DEFAULT 0 NOT NULL,
	"failures" integer DEFAULT 0 NOT NULL
);
--> statement-breakpoint
CREATE TABLE "chores" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"sale" text NOT NULL,
	"user_id" bigint NOT NULL,
	"kind" text NOT NULL,
	"list" text,
	"cursor" integer DEFAULT 0 NOT NULL,
	"refused" text,
	"created_at" bigint NOT NULL,
	"due_at" bigint
);
--> statement-breakpoint
CREATE TABLE "fundings" (
	"signature" text NOT NULL,
	"purse" text NOT NULL,
	"sale" text NOT NULL,
	"lamports" numeric(20, 0) NOT NULL,
	CONSTRAINT "fundings_signature_purse_pk" PRIMARY KEY("signature","purse")
);
--> statement-breakpoint
CREATE TABLE "sign_requests" (
	"token" text PRIMARY KEY NOT NULL,
	"task" text NOT NULL,
	"wallet" text,
	"title" text NOT NULL,
	"statement" text NOT NULL,
	"reference" text NOT NULL,
	"user_id" bigint NOT NULL,
	"data" text,
	"created_at" bigint NOT NULL,
	"expires_at" bigint NOT NULL,
	"needed" integer DEFAULT 1 NOT NULL,
	"due_at" bigint,
	"nonce" text,
	"challenged_at" bigint,
	"proved_wallet" text,
	"outcome" text
);
--> statement-breakpoint
CREATE TABLE "attributions" (
	"reference" text PRIMARY KEY NOT NULL,
	"tag" text NOT NULL,
	"signature" text NOT NULL,
	"wallet" text NOT NULL,
	"tokens" numeric(20, 0) NOT NULL
);
--> statement-breakpoint
CREATE TABLE "sources" (
	"tag" text PRIMARY KEY NOT NULL,
	"sale" text NOT NULL,
	"chat_id" bigint NOT NULL,
	"title" text NOT NULL,
	CONSTRAINT "sources_chat" UNIQUE("sale","chat_id")
);
--> statement-breakpoint
CREATE TABLE "purchases" (
	"id" bigserial PRIMARY KEY NOT NULL,
	"sale" text NOT NULL,
	"wallet" text NOT NULL,
	"tokens" numeric(20, 0) NOT NULL,
	"paid" numeric(20, 0) NOT NULL,
	"at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "tickets" (
	"sale" text NOT NULL,
	"wallet" text NOT NULL,
	"bought" numeric(20, 0) NOT NULL,
	"paid" numeric(20, 0) NOT NULL,
	"state" text NOT NULL,
	"digest" text NOT NULL,
	"closed" boolean DEFAULT false NOT NULL,
	CONSTRAINT "tickets_sale_wallet_pk" PRIMARY KEY("sale","wallet")
);
--> statement-breakpoint
CREATE TABLE "updates" (
	"id" bigint PRIMARY KEY NOT NULL,
	"lane" text,
	"body" text,
	"attempts" integer DEFAULT 0 NOT NULL,
	"received_at" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "users" (
	"id" bigint PRIMARY KEY NOT NULL,
	"zone" text,
	"blocked" boolean DEFAULT false NOT NULL
);
--> statement-breakpoint
CREATE TABLE "key_values" (
	"key" text PRIMARY KEY NOT NULL,
	"value" text NOT NULL,
	"expires_at" bigint
);
--> statement-breakpoint
ALTER TABLE "announced" ADD CONSTRAINT "announced_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "announcers" ADD CONSTRAINT "announcers_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "posts" ADD CONSTRAINT "posts_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reminders" ADD CONSTRAINT "reminders_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "holder_passes" ADD CONSTRAINT "holder_passes_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "holders_groups" ADD CONSTRAINT "holders_groups_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "members" ADD CONSTRAINT "members_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "raffles" ADD CONSTRAINT "raffles_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "required_holdings" ADD CONSTRAINT "required_holdings_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "used_seats" ADD CONSTRAINT "used_seats_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "co_admins" ADD CONSTRAINT "co_admins_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sale_chats" ADD CONSTRAINT "sale_chats_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "chores" ADD CONSTRAINT "chores_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "fundings" ADD CONSTRAINT "fundings_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "attributions" ADD CONSTRAINT "attributions_tag_sources_tag_fk" FOREIGN KEY ("tag") REFERENCES "public"."sources"("tag") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sources" ADD CONSTRAINT "sources_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "purchases" ADD CONSTRAINT "purchases_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tickets" ADD CONSTRAINT "tickets_sale_sales_address_fk" FOREIGN KEY ("sale") REFERENCES "public"."sales"("address") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "posts_sale" ON "posts" USING btree ("sale");--> statement-breakpoint
CREATE INDEX "reminders_user" ON "reminders" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "wallet_links_wallet" ON "wallet_links" USING btree ("wallet");--> statement-breakpoint
CREATE INDEX "holders_groups_chat" ON "holders_groups" USING btree ("chat_id");--> statement-breakpoint
CREATE INDEX "members_due" ON "members" USING btree ("due_at");--> statement-breakpoint
CREATE INDEX "raffles_due" ON "raffles" USING btree ("due_at");--> statement-breakpoint
CREATE INDEX "outbox_waiting" ON "outbox" USING btree ("chat_id","id") WHERE state = 'waiting';--> statement-breakpoint
CREATE INDEX "sends_time" ON "sends" USING btree ("at_ms");--> statement-breakpoint
CREATE INDEX "co_admins_user" ON "co_admins" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "sale_chats_chat" ON "sale_chats" USING btree ("chat_id");--> statement-breakpoint
CREATE INDEX "sales_due" ON "sales" USING btree ("due_at");--> statement-breakpoint
CREATE INDEX "sales_work" ON "sales" USING btree ("work_at");--> statement-breakpoint
CREATE INDEX "sales_owner" ON "sales" USING btree ("owner_id");--> statement-breakpoint
CREATE INDEX "chores_due" ON "chores" USING btree ("due_at");--> statement-breakpoint
CREATE INDEX "chores_sale" ON "chores" USING btree ("sale");--> statement-breakpoint
CREATE INDEX "fundings_sale" ON "fundings" USING btree ("sale");--> statement-breakpoint
CREATE INDEX "sign_requests_due" ON "sign_requests" USING btree ("due_at");--> statement-breakpoint
CREATE INDEX "sign_requests_user" ON "sign_requests" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "attributions_tag" ON "attributions" USING btree ("tag");--> statement-breakpoint
CREATE INDEX "purchases_sale" ON "purchases" USING btree ("sale","id");--> statement-breakpoint
CREATE INDEX "tickets_wallet" ON "tickets" USING btree ("wallet");--> statement-breakpoint
CREATE INDEX "updates_waiting" ON "updates" USING btree ("lane","id") WHERE lane is not null;--> statement-breakpoint
CREATE INDEX "key_values_expiry" ON "key_values" USING btree ("expires_at");