; A stand-in for a multisig's program, with no members or votes: it makes one call, signed by an address of its own.
; Accounts: the program to call, then that call's accounts.
; Data: a u64 with a bit for each of those that signs, 9 bytes of seed and bump, then the call's data.
target triple = "bpfel"

%Info = type { ptr, ptr, i64, ptr, ptr, i64, i8, i8, i8 }
%Meta = type { ptr, i8, i8 }
%Slice = type { ptr, i64 }

declare i64 @sol_invoke_signed_c(ptr, ptr, i64, ptr, i64)

define internal void @slice(ptr %to, ptr %start, i64 %length) alwaysinline {
start.block:
  store ptr %start, ptr %to
  %length.at = getelementptr %Slice, ptr %to, i64 0, i32 1
  store i64 %length, ptr %length.at
  ret void
}

; Describes the account that the runtime laid out at %account, and gives what follows it.
define internal ptr @describe(ptr %account, ptr %info) alwaysinline {
start:
  %key = getelementptr i8, ptr %account, i64 8
  %owner = getelementptr i8, ptr %account, i64 40
  %lamports = getelementptr i8, ptr %account, i64 72
  %length.at = getelementptr i8, ptr %account, i64 80
  %data = getelementptr i8, ptr %account, i64 88
  %length = load i64, ptr %length.at
  %flags.at = getelementptr i8, ptr %account, i64 1
  %flags = load i32, ptr %flags.at, align 1
  store ptr %key, ptr %info
  %to.lamports = getelementptr %Info, ptr %info, i64 0, i32 1
  call void @slice(ptr %to.lamports, ptr %lamports, i64 %length)
  %to.data = getelementptr %Info, ptr %info, i64 0, i32 3
  store ptr %data, ptr %to.data
  %to.owner = getelementptr %Info, ptr %info, i64 0, i32 4
  call void @slice(ptr %to.owner, ptr %owner, i64 0)
  %to.flags = getelementptr %Info, ptr %info, i64 0, i32 6
  store i32 %flags, ptr %to.flags
  ; The data is followed by 10,240 bytes to grow into, padding to 8, and the rent epoch.
  %padded = add i64 %length, 10255
  %size = and i64 %padded, -8
  %next = getelementptr i8, ptr %data, i64 %size
  ret ptr %next
}

define i64 @entrypoint(ptr %input) {
start:
  %call = alloca [5 x i64], align 8
  %seeds = alloca %Slice, align 8
  %signers = alloca %Slice, align 8
  %infos = inttoptr i64 u0x300000000 to ptr
  %metas = getelementptr i8, ptr %infos, i64 16384
  %count = load i64, ptr %input
  %first = getelementptr i8, ptr %input, i64 8
  br label %read

read:
  %index = phi i64 [ 0, %start ], [ %index.next, %described ]
  %at = phi ptr [ %first, %start ], [ %after, %described ]
  %info = getelementptr %Info, ptr %infos, i64 %index
  %mark = load i8, ptr %at
  %is.new = icmp eq i8 %mark, 255
  br i1 %is.new, label %new, label %repeated

new:
  %after.new = call ptr @describe(ptr %at, ptr %info)
  br label %described

repeated:
  %earlier = zext i8 %mark to i64
  %original = getelementptr %Info, ptr %infos, i64 %earlier
  %copy = load %Info, ptr %original
  store %Info %copy, ptr %info
  %after.repeated = getelementptr i8, ptr %at, i64 8
  br label %described

described:
  %after = phi ptr [ %after.new, %new ], [ %after.repeated, %repeated ]
  %index.next = add i64 %index, 1
  %has.more = icmp ult i64 %index.next, %count
  br i1 %has.more, label %read, label %arguments

arguments:
  %given = load i64, ptr %after
  %signs.at = getelementptr i8, ptr %after, i64 8
  %signs = load i64, ptr %signs.at
  %seed = getelementptr i8, ptr %after, i64 16
  %data = getelementptr i8, ptr %after, i64 25
  %data.length = sub i64 %given, 17
  %meta.count = sub i64 %count, 1
  br label %test

test:
  %place = phi i64 [ 0, %arguments ], [ %place.next, %name ]
  %is.left = icmp ult i64 %place, %meta.count
  br i1 %is.left, label %name, label %invoke

name:
  %place.next = add i64 %place, 1
  %named = getelementptr %Info, ptr %infos, i64 %place.next
  %key = load ptr, ptr %named
  %writable.at = getelementptr %Info, ptr %named, i64 0, i32 7
  %writable = load i8, ptr %writable.at
  %shifted = lshr i64 %signs, %place
  %bit = and i64 %shifted, 1
  %signer = trunc i64 %bit to i8
  %meta = getelementptr %Meta, ptr %metas, i64 %place
  store ptr %key, ptr %meta
  %to.writable = getelementptr %Meta, ptr %meta, i64 0, i32 1
  store i8 %writable, ptr %to.writable
  %to.signer = getelementptr %Meta, ptr %meta, i64 0, i32 2
  store i8 %signer, ptr %to.signer
  br label %test

invoke:
  %program = load ptr, ptr %infos
  store ptr %program, ptr %call
  %to.metas = getelementptr i8, ptr %call, i64 8
  call void @slice(ptr %to.metas, ptr %metas, i64 %meta.count)
  %to.data = getelementptr i8, ptr %call, i64 24
  call void @slice(ptr %to.data, ptr %data, i64 %data.length)
  ; Seeds are hashed end to end, so the seed and its bump can be one.
  call void @slice(ptr %seeds, ptr %seed, i64 9)
  call void @slice(ptr %signers, ptr %seeds, i64 1)
  %result = call i64 @sol_invoke_signed_c(ptr %call, ptr %infos, i64 %count, ptr %signers, i64 1)
  ret i64 %result
}
