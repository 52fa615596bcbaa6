### Translated from en.ftl by an AI model. No native speaker has checked it.

language-name = 中文
language-direction = ltr
language-credit = 本中文译文由 AI 模型翻译，未经中文母语者校对。

title = 心肺复苏练习教练
safety-warning = 仅限在模拟人或垫子上练习。切勿用于真人。
safety-emergency = 遇到紧急情况，请拨打急救电话求助。
hold-picture = 正确：手机绑在双手上面，位于掌根正上方。错误：手机压在手下。
hold-right = 在掌根正上方
hold-wrong = 切勿压在手下
hold-how = 用护腕或发圈把手机绑在上面那只手的手背上：文字朝向自己，手机中心尽量位于掌根正上方。
start-lesson = 初学心肺复苏？3 分钟入门
start-practice = 开始练习
start-test = 参加测试
watch = 观看模拟施救者
choose-patient = 模拟人
choose-ratio = 人工呼吸
choose-length = 测试时长
choose-unit = 深度单位
choose-language = 语言
choose-sound = 声音
patient-adult = 成人
patient-child = 儿童
patient-infant = 婴儿
breaths-none = 不吹气
breaths-after = 按 { $count } 次吹气 2 次
length-seconds = { $seconds } 秒
length-minutes = { $minutes } 分钟
unit-mm = 毫米
    .name = 毫米
unit-in = 英寸
    .name = 英寸
earlier = 历史记录
update-ready = 新版本已就绪，点按加载
limits = 能测什么，不能测什么
    .lines =
        它测量的是手机移动的距离。请把模拟人或垫子放在地上：床的下陷也会被算作按压深度。
        使用婴儿模拟人时，把手机绑在按压的那只手上。
        它测不出你是否倚压在胸部上，也测不出手的位置和人工呼吸。
        它不是医疗器械，通过测试也不等于获得证书。
        记录只保存在此浏览器中。除非你加入班级，否则不会发送任何内容。
licences = 版本 { $version } 及许可协议

coaching = 按压指导
simulated = 模拟施救者。
simulated-nobody = 当前没有测量任何人。
simulated-no-sensor = 这台电脑没有运动传感器。如需指导，请用手机打开本页面。
cue-waiting = 等待传感器
cue-ready = 请准备
    .spoken = 请准备
cue-start = 开始按压
    .spoken = 开始按压
    .tip = 还没有检测到按压。请用力按，每拍一次。
cue-idle = 持续按压
cue-paused = 已暂停
cue-testing = 请继续
cue-time_up = 时间到
    .spoken = 时间到，请停止
cue-good = 很好
    .spoken = 按得很好
    .tip = 就是这样。继续按，直到进度条填满。
cue-harder = 再用力
    .spoken = 再用力些
    .tip = 按深一些。手臂伸直，借助身体的重量。
cue-softer = 浅一点
    .spoken = 按浅一点
    .tip = 稍微按浅一点：按到两条线之间即可。
cue-release = 充分回弹
    .spoken = 让胸部充分回弹
    .tip = 每次按压后，让胸部完全回弹。
cue-faster = 快一点
    .spoken = 加快速度
    .tip = 加快：每拍按一次，每秒将近两次。
cue-slower = 慢一点
    .spoken = 慢下来
    .tip = 放慢：每拍只按一次。
cue-steady = 保持均匀
    .spoken = 保持均匀
    .tip = 让每次按压都和上一次一样。
cue-unsure = 测不准，请继续
    .tip = 手机测不准这些按压。请绑紧手机，垂直向下按。
cue-resume = 恢复按压
    .spoken = 恢复胸外按压
cue-switch = 换人
    .spoken = 请换人
cue-breathe = 吹气两次
    .spoken = 人工呼吸两次
cue-fault = 无信号，请继续
    .spoken = 没有信号，请继续
test-briefing = 跪好，放好双手。测试中没有节拍，也没有提示。从第一次按压开始计时：请一直按到时间结束。
live-depth = { $unit }深
live-rate = 次/分（{ $band }）
live-count = 次按压
live-count-of = 共 { $count } 次
live-count-over = 已超过 { $count } 次
stop = 停止
stop-checking = 请别动…
stop-refused = 仍在动，请再点一次
warning-screen = 此浏览器无法保持屏幕常亮。请把自动锁屏时间设为 5 分钟或更长。
warning-voice = 这部手机没有中文语音，将改用简短的提示音。
warning-sound = 声音已中断。点按屏幕即可恢复。

trouble-slow = 这部手机的传感器太慢，深度只是粗略值，不作评判。频率和次数仍然有效。关闭省电模式可能有帮助。
trouble-polled = 此浏览器读取传感器的间隔不均匀，深度只是粗略值，不作评判。频率和次数仍然有效。
trouble-scale = 这部手机的传感器测得的重力有误，深度误差太大，无法显示。
trouble-useless = 这部手机的传感器实在太慢，连次数也不准确。请换一个浏览器或手机。
trouble-clipping = 有些按压太猛，超出了手机传感器的量程，其深度不作评判。
trouble-gaps = 传感器读数有中断，中断前后的按压不作评判。请尝试关闭其他应用。
trouble-rocking = 你的手在晃动，深度测不准。请垂直向下按，手不要倾斜，并让手机保持在掌根正上方。
trouble-interrupted = 传感器曾被中断，此前的数据均已保留。请让本页面保持在前台。

kind-practice = 练习
kind-test = { $length }测试
kind-lesson = 入门课
kind-simulated = 模拟施救者
verdict-passed = 通过
verdict-failed = 未通过
verdict-unjudged = 无法评判
verdict-lesson-finished = 课程已完成
verdict-lesson-unfinished = 课程未完成
score-out-of = 满分 100
score-none = 无得分
miss-depth-low = { $percent }% 的按压太浅。
miss-depth-high = { $percent }% 的按压太深。
miss-rate_by_time-low = { $percent }% 的时间按得太慢。
miss-rate_by_time-high = { $percent }% 的时间按得太快。
miss-rate-low = { $percent }% 的按压太慢。
miss-rate-high = { $percent }% 的按压太快。
reason-most_right = 至少 { $needed }% 正确才能通过。
reason-no_compressions = 未检测到按压。
reason-walking = 这个动作像是走路，不像胸外按压。
reason-unsure = { $count } 次按压中有 { $unsure } 次无法准确测量。
reason-too_few = 按压次数太少，无法评判：只有 { $count } 次。
reason-sensor_fault = 传感器有 { $seconds } 秒没有提供可用数据。
reason-cut_short = 测试应为 { $test_seconds } 秒，在 { $seconds } 秒时被停止。
reason-unfinished = 测试未完成。
reason-low_score = 得分低于 { $needed } 分。
reason-wrong_cycles = 没有做到每按压 { $count } 次就停下做人工呼吸。
reason-skipped_breaths = 按压 { $count } 次后的人工呼吸漏做了 { $times } 轮。
reason-not_all_at_once = 只有 { $percent }% 的按压深度和频率都正确；须达到 { $needed }%。
reason-stopped = 测试共 { $test_seconds } 秒，你在 { $seconds } 秒时就停止了按压。
reason-long_pause = 有一次中断长达 { $seconds } 秒；上限是 { $limit } 秒。
reason-hands_off = 按压时间占总时间的 { $percent }%；须达到 { $needed }%。
advice-depth = 接下来练：按压深度
    .how = 垂直向下按，每次保持一致：目标是 { $band } { $unit }。
    .low = 按深一些：目标是 { $band } { $unit }。
    .high = 按浅一些：目标是 { $band } { $unit }。
advice-rate = 接下来练：按压频率
    .how = 跟着节拍，每分钟 100 至 120 次，保持均匀。
    .low = 按快一些：跟着节拍练习，每分钟 100 至 120 次。
    .high = 按慢一些：跟着节拍练习，每分钟 100 至 120 次。
advice-hands_on = 接下来练：减少按压中断
    .how = 坚持按到最后，每次中断都要少于 10 秒。
advice-ratio = 接下来练：数准次数再吹气
    .how = 大声计数，数到设定的次数就停下，做两次人工呼吸。
advice-longer = 下一步：坚持更久
    .how = 没有发现问题。试着在两分钟的测试中全程保持。
advice-refresh = 下一步：巩固技能
    .how = 没有发现问题。这项技能几个月内就会生疏，请过几周再练一次。
not-kept = 此浏览器未能保留本次记录。如有需要，请保存为文件。
cut-short = 页面在本次按压过程中被关闭。这是当时已记录的内容。
again = 再来一次
done = 完成
save = 保存文件
save-failed = 无法分享文件，请重试。
save-why = 如需完整分析，请保存文件并交给此命令处理：
forget = 删除本次记录
forget-sure = 要删除本次记录吗？
result-depth = { $unit }，典型值
result-rate = 次/分，典型值
result-uncovered = 未测量：胸部是否完全回弹、支撑面是否坚硬，以及人工呼吸。
result-unsure = 灰色表示未能准确测量的按压。
result-untimed = 此浏览器不提供每个读数的采集时间，因此单次按压的读数可能略有偏差。
result-no-gyro = 这部手机未提供转动数据，因此发现不了手的晃动，而晃动可能使测得的深度多出一厘米。
plot = 每次按压的深度和频率随时间的变化
plot-depth = 深度（{ $unit }）
plot-rate = 频率（次/分）

lesson-step = 第 { $step } 步，共 { $steps } 步
lesson-leave = 退出课程
lesson-next = 下一步
lesson-start = 开始
lesson-passed = 做得好。停下来休息一下。
lesson-check = 判断意识并呼救
    .picture = 施救者跪在倒地者身旁，轻拍其肩膀。
    .lines =
        把模拟人或结实的垫子放在地上。想象有一位成年人突然倒地。这只是演练，请勿真的拨打电话。
        确认现场安全。轻拍双肩，大声呼喊：“你还好吗？”
    .question = 对方没有反应。你该怎么做？
answer-wait = 等对方醒来
    .why = 每一分钟都很关键。没有反应的人需要立即救助。
answer-call = 拨打急救电话
answer-water = 给对方喂水
    .why = 没有反应的人可能因此呛水窒息。请立即求助。
lesson-call = 检查呼吸
    .picture = 开着免提的手机放在倒地者身旁，施救者在观察其胸部。
    .lines =
        假装拨打电话，并打开免提。让人去取自动体外除颤器（AED）。
        等待接通时，观察胸部起伏，不超过 10 秒。
    .question = 对方只是偶尔喘息一下。你该怎么做？
answer-breathing = 什么也不做：还有呼吸
    .why = 这种濒死喘息不是正常呼吸，而是心脏骤停的征兆。
answer-pulse = 摸脉搏
    .why = 脉搏很难判断，找脉搏会耽误时间。
answer-press = 开始胸外按压
lesson-hands = 放好双手
    .picture = 胸部俯视图，标有四个位置。
    .lines =
        让对方仰卧在坚硬的平面上。跪在对方胸部旁边。
        把一只手的掌根（手掌靠近手腕的部位）放在胸部正中、胸骨的下半段。把另一只手叠在上面，十指相扣。
    .question = 请点按掌根应放的位置。
answer-high = 颈部正下方
    .why = 太靠上了。请下移到胸骨的下半段。
answer-centre = 胸部正中
answer-side = 胸部左侧
    .why = 那里是肋骨。要按在正中的胸骨上。
answer-belly = 腹部
    .why = 太靠下了，那里是腹部。请上移到胸骨上。
lesson-phone = 绑好手机
    .lines =
        手机仅用于练习，不能让它承受任何压力。
lesson-rate = 找准频率
    .picture = 施救者跟着节拍下压、放松。
    .lines =
        手臂伸直，双肩位于双手正上方。
        每拍按压一次：每分钟 100 至 120 次。请用力按，准确的深度下一步再练。
lesson-depth = 找准深度
    .picture = 伸直的双臂把胸部压下 5 至 6 厘米。
    .lines =
        垂直向下按压 5 至 6 厘米（2 至 2.4 英寸）。这需要借助身体的重量。
        每次都让胸部完全回弹，但手不要离开胸部。
lesson-together = 两者结合
    .picture = 伸直的双臂跟着节拍把胸部压下 5 至 6 厘米。
    .lines =
        现在同时保持频率和深度，坚持约半分钟。
        你的得分以这一步为准。
lesson-retry = 还没达标
lesson-keep-going = 请继续按压，直到进度条填满。
lesson-retry-skip = 跳过这一步
emergency = 真正遇到紧急情况时
    .lines =
        没有反应？拨打急救电话并打开免提，按调度员的指示去做。让人去取自动体外除颤器（AED）。
        呼吸正常？让对方侧卧，并持续观察。
        没有正常呼吸、只有濒死喘息，或无法确定？让对方仰卧，按压胸部正中：深 5 至 6 厘米（2 至 2.4 英寸），每分钟 100 至 120 次。不要使用本页面。
        除颤器送到后，立即开机并按提示操作。
        持续按压，直到救援人员接手，或患者苏醒、恢复正常呼吸。
        如果受过培训，每按压 30 次做两次人工呼吸。这对儿童和溺水者尤其重要。
emergency-source = 以上内容依据欧洲复苏委员会和美国心脏协会的 2025 年指南，适用于成人。两家机构均未审核本内容，它也不能代替培训课程。

name-title = 你的姓名
name-for-file = 姓名会写入你保存的文件，方便导师知道是谁的记录。
name-for-class = 导师会看到你的姓名，并收到你每次练习或测试的记录。
name-pick = 从名单中选择
name-type = 姓名
name-keep = 使用此姓名
name-add = 在文件中添加姓名
name-change = 姓名：{ $name }。点按修改
class-join = 加入班级
class-member = { $name }，{ $number } 号
class-rename = 修改姓名
class-hand-over = 把手机交给其他人
class-back-to = 换回 { $name }
class-round = 导师已布置：{ $kind }
class-tap = 导师已开始。请点按绿色按钮。
class-stay-awake = 请点按一下屏幕，让它在课堂上保持常亮。
class-offline = 无法连接导师的电脑。请确认你连接的是同一个 Wi-Fi。
hand-in-due = 尚未提交。只要本页面保持打开并连着班级的 Wi-Fi，就会自动提交。
hand-in-stored = 已提交。
hand-in-refused = 导师的电脑未接收本次记录。请保存文件并告知导师。
refused-wrong_link = 此链接不属于这个班级。请重新扫码。
refused-removed = 导师已将你移出班级。
refused-closed = 导师已停止接收新学员。
refused-class_full = 班级人数已满。
refused-bad_name = 请填写姓名。

retry = 重试
back = 返回
problem-refused = 本页面未获准使用运动传感器
    .lines =
        iPhone：彻底关闭浏览器，重新打开本页面，点按开始，然后选择“允许”。
        Android：点按网址旁边的图标，允许“动态传感器”。如果没有这一项，请到浏览器“设置”中的“网站设置”里查找。
problem-insecure = 本页面的连接不安全，无法获取运动数据
    .lines =
        请用以 https:// 开头的网址打开。
        如要从同一网络中的电脑提供本页面，请运行：cprpuck web --serve --lan
problem-absent = 未找到运动传感器
    .lines =
        请在手机上用 Safari、Chrome 或 Firefox 打开本页面，不要在其他应用内打开。
        如果你用的就是手机，请在浏览器的“网站设置”中找到“动态传感器”并允许使用。
problem-silent = 运动传感器没有发送数据
    .lines =
        请动一动手机：传感器一有数据，指导就会开始。
        如果没有反应，请关闭省电模式（iPhone 上为“低电量模式”）并重新加载页面。
problem-unsupported = 此浏览器无法运行教练程序
    .lines =
        需要 Safari 16.4、Chrome 110、Firefox 115 或更高版本，并启用 WebAssembly。
        如果 iPhone 开启了“锁定模式”，请为本网站关闭该模式。
problem-elsewhere = 本课堂已在另一个标签页中打开
    .lines = 请在那个标签页继续，或点按“重试”使用本页。
problem-broken = 教练程序出错，已停止
    .lines = 已记录的内容在“历史记录”中。重新加载页面即可继续。
